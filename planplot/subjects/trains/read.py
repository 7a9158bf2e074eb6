"""Reading a gear train from its file."""

import re
from collections.abc import Mapping
from dataclasses import replace

from planplot.input.section import Section
from planplot.input.spelling import as_typed, latin, suggestion
from planplot.subjects.trains.mesh_order import backward_meshes
from planplot.subjects.trains.model import Train, TrainMesh, TrainStage
from planplot.subjects.trains.names import NAME, find_member, member_name, without_z
from planplot.text.messages import OR, Listing, Message

_MOST_WHEELS = 24
_MESH_KINDS = ("external", "internal", "bevel", "worm")
_TYPED_NAME = r"[0-9A-Za-z_₀-₉]{1,6}['′″’]{0,2}"
_MESH = re.compile(rf"({_TYPED_NAME}) *(-|-?>|→) *({_TYPED_NAME})((?:[ ,]+\w+)*)")  # two names, any words


def read_train(root: Section) -> Train:
    """Read the table `[train]`. Reversing or mirroring a mechanism turns its motors the other way."""
    table = root.section("train")
    sense = -1 if root.flag("reverse") != root.flag("mirror") else 1
    rpm = sense * table.number("rpm")
    keeps_z = re.search(r"[zZ]\d", str(table.raw("stage", ""))) is not None
    teeth = _read_teeth(table.section("teeth"), keeps_z)
    stages: list[TrainStage] = []
    for section in table.sections("stage"):
        stage = _read_stage(section, teeth, sense)
        if stages and not (stage.carrier or stages[-1].carrier) and stages[-1].output == stage.input:
            # Two stages with fixed axes that share an idler are one stage.
            before = stages.pop()
            stage = TrainStage(before.meshes + stage.meshes, before.input, stage.output)
        _refuse_repeated_members(stage, stages, section)
        stages.append(stage)
    if not stages:
        raise table.refusal(Message("train.refusal.no_stage"))
    for name in teeth:
        if not any(name in stage.wheels for stage in stages):
            raise table.refusal(Message("train.refusal.unused_wheel", name=name), "teeth")
    for mesh, is_plausible in backward_meshes(stages):
        if not is_plausible:
            cause = Message("train.refusal.exchanged", first=mesh.first, second=mesh.second)
            raise table.refusal(cause, "stage")
    return Train(rpm, teeth, tuple(stages), table.length("module", None))


def _read_teeth(table: Section, keeps_z: bool) -> dict[str, int]:
    """Read the numbers of teeth. `z2` is wheel 2, unless the meshes too call it so (`keeps_z`)."""
    if len(table.names()) > _MOST_WHEELS:
        raise table.refusal(Message("train.refusal.wheels", count=len(table.names()), limit=_MOST_WHEELS))
    teeth = {}
    for typed in table.names():
        name = member_name(typed) if keeps_z else without_z(member_name(typed))
        if not re.fullmatch(NAME, name):
            raise table.refusal(Message("train.refusal.wheel_name"), typed)
        if name in teeth:
            raise table.refusal(Message("train.refusal.wheel_twice", name=name), typed)
        teeth[name] = table.integer(typed)
    return teeth


def _read_wheel(typed: str, section: Section, teeth: Mapping[str, int]) -> str:
    if (name := find_member(typed, teeth)) is None:
        raise section.refusal(Message("train.refusal.unknown_wheel", name=member_name(typed)), "meshes")
    return name


def _read_mesh(text: object, section: Section, teeth: Mapping[str, int]) -> TrainMesh:
    """Read one item of `meshes`, such as "1-2 bevel reversed"."""
    parts = _MESH.fullmatch(latin(text)) if isinstance(text, str) else None
    if not parts:
        raise section.refusal(Message("train.refusal.not_a_mesh", text=as_typed(text)), "meshes")
    first, second = (_read_wheel(typed, section, teeth) for typed in parts.group(1, 3))
    kind, *options = parts[4].replace(",", " ").lower().split() or ["external"]
    if kind not in _MESH_KINDS:
        mend = suggestion(kind, _MESH_KINDS, "common.known.kinds")
        raise section.refusal(Message("train.refusal.mesh_kind", kind=kind), "meshes", mend)
    is_reversed = options == ["reversed"] and kind in ("bevel", "worm")
    if options and not is_reversed:
        raise section.refusal(Message("train.refusal.extra_word", text=as_typed(text)), "meshes")
    if kind == "internal" and teeth[first] == teeth[second]:
        raise section.refusal(Message("train.refusal.equal_teeth", first=first, second=second), "meshes")
    sign = -1 if kind == "external" or is_reversed else 1
    return TrainMesh(first, second, (teeth[first], teeth[second]), kind, sign, has_arrow=parts[2] != "-")


def _read_stage(section: Section, teeth: Mapping[str, int], sense: int) -> TrainStage:
    meshes = tuple(_read_mesh(text, section, teeth) for text in section.items("meshes"))
    first, last = meshes[0].first, meshes[-1].second
    if "carrier" not in section:
        if any(key in section for key in ("fixed", "driven", "input")):
            raise section.refusal(Message("train.refusal.no_carrier"))
        return TrainStage(meshes, first, last)

    carrier = member_name(section.text("carrier"))
    if not re.fullmatch(NAME, carrier) or carrier in teeth:
        raise section.refusal(Message("train.refusal.carrier_name"), "carrier")
    meshes = _planetary_meshes(meshes, section)
    free = [first, carrier, last]  # the members that have no role yet
    held, held_rpm = _read_held(section, free, sense)
    free.remove(held)
    free_wheel = last if held == first else first
    driving = _choose_member(section.text("input", free_wheel), free, section, "input")
    free.remove(driving)
    return TrainStage(meshes, driving, free[0], carrier, held, held_rpm)


def _planetary_meshes(meshes: tuple[TrainMesh, ...], section: Section) -> tuple[TrainMesh, ...]:
    """Check the meshes of a stage with a carrier, and return them with the signs that they have there."""
    if [mesh.kind for mesh in meshes] == ["bevel", "bevel"]:
        # The central wheels face each other across the planet, so they turn opposite ways.
        return replace(meshes[0], sign=1), replace(meshes[1], sign=-1)
    if len(meshes) not in (2, 3) or not all(mesh.is_cylindrical for mesh in meshes):
        raise section.refusal(Message("train.refusal.planetary_meshes"), "meshes")
    for mesh in meshes:
        if mesh.ring and mesh.ring not in (meshes[0].first, meshes[-1].second):
            cause = Message("train.refusal.planet_ring", name=mesh.ring, first=mesh.first, second=mesh.second)
            raise section.refusal(cause, "meshes")
    return meshes


def _read_held(section: Section, members: list[str], sense: int) -> tuple[str, float | None]:
    """Return the member that is fixed or has a drive of its own, with that drive's rpm."""
    if section.one_of("fixed", "driven") == "fixed":
        return _choose_member(section.text("fixed"), members, section, "fixed"), None
    driven = section.section("driven")
    if len(driven.names()) != 1:
        raise section.refusal(Message("train.refusal.one_driven", example=members[-1]), "driven")
    (typed,) = driven.names()
    return _choose_member(typed, members, section, "driven"), sense * driven.number(typed)


def _choose_member(typed: str, members: list[str], section: Section, key: str) -> str:
    """Return the one of `members` that the key names."""
    if (member := find_member(typed, members)) is None:
        cause = Message("train.refusal.wrong_member", members=Listing(members, OR), typed=as_typed(typed))
        raise section.refusal(cause, key)
    return member


def _refuse_repeated_members(stage: TrainStage, earlier: list[TrainStage], section: Section) -> None:
    """Refuse a member that comes a second time, unless it is an idler in two neighbouring meshes."""
    seen = {name for other in earlier for name in other.members}
    last_wheel = None
    for mesh in stage.meshes:
        new_wheels = [mesh.second] if mesh.first == last_wheel else [mesh.first, mesh.second]
        for name in new_wheels:
            if name in seen:
                cause = Message("train.refusal.wheel_again", name=name, first=mesh.first, second=mesh.second)
                raise section.refusal(cause, "meshes")
            seen.add(name)
        last_wheel = mesh.second
    if stage.carrier in seen:
        raise section.refusal(Message("train.refusal.carrier_again", name=stage.carrier), "carrier")
