"""The terminal follows --lang, then the profile, and is otherwise in English."""

import json
import re
import shlex

import pytest

from planplot import cli
from planplot.resources import VARIANTS
from planplot.text.wording import LANGUAGES
from tests.support.commands import planplot, refused, start

ENGLISH_WORD = re.compile(r"\b(the|is|not|of|an|it|and|or|no|See|line|row|variant|Usage|Options|default)\b")


def english_in(text):
    """English words, other than in the names of options."""
    return ENGLISH_WORD.findall(re.sub(r"--[\w-]+", "", text))


@pytest.mark.parametrize(
    ("line", "english", "ukrainian"),
    [
        ("drw", "No such command 'drw'. Did you mean 'draw'?", "Команди 'drw' немає. Можливо"),
        ("draw", "Missing argument 'SOURCE'", "Не задано аргумент 'SOURCE'. Див. `planplot draw --help`."),
        ("new a.toml", "Missing option '--from'", "Не задано параметр '--from'"),
        ("draw a --mirrr", "Did you mean '--mirror'", "Параметра '--mirrr' немає"),
        ("-x", "No such option '-x'", "Параметра '-x' немає"),
        ("solve a --json=1", "does not take a value", "'--json' пишуть без значення"),
        ("solve a b", "extra argument (b). Put", "Зайвий аргумент (b)"),
        ("solve a b c", "extra arguments (b c)", "Зайві аргументи (b c)"),
        ("solve a --positions x", "'x' is not a valid integer", "'x' не є цілим числом"),
        ("batch a --jobs 0", "from 1 to 256", "від 1 до 256"),
        ("solve a --angle x", '--angle: "x" is not a number of degrees.\n', '"x" не є кутом у градусах'),
        ("solve a --angle 1/0", "divides by zero", "ділення на нуль"),
        ("solve a --set x", "not NAME=VALUE", "Пишіть без пробілів"),
        ("solve rivne-3-11", 'no variant "11"', 'варіанта "11" немає. Є варіанти: 0, 1,'),
        ("solve vinnytsia-9 --mirror", "does not apply", "параметр --mirror не стосується"),
        ("solve rivne-3-7 --set drive.angle={}", "not a table", "потрібне число, а не таблиця"),
        ("pick rivne --surname Іщук --number 1", "tasks 2 and 3", "завдання 2 і 3"),
        ("pick rivno", "Did you mean rivne?", 'посібника "rivno" немає'),
    ],
)
def test_a_refusal_follows_lang_wherever_it_stands(line, english, ukrainian):
    first, *rest = shlex.split(line)
    assert english in refused(first, *rest)
    assert ukrainian in refused(first, *rest, "--lang", "uk")
    assert ukrainian in refused("--lang=UK", first, *rest)
    assert english_in(refused(first, "--lang", "ru", *rest)) == []


def test_the_option_comes_before_the_profile(tmp_path):
    profile = tmp_path / "profile.toml"
    planplot("profile", "--lang", "ru", profile=profile)
    assert "нужно значение" in refused("solve", "a", "--angle", profile=profile)
    assert "'de' не входит" in refused("solve", "a", "--lang", "de", profile=profile)
    assert "no such file" in refused("solve", "a", "--lang", "en", profile=profile)
    assert "Использование" in planplot(profile=profile).out
    planplot("profile", "--lang", "", profile=profile)
    assert "Usage" in planplot(profile=profile).out


def test_a_faulty_profile_is_refused_in_its_own_language_and_does_not_hide_the_help(tmp_path):
    profile = tmp_path / "profile.toml"
    profile.write_text('lang = "uk"\nautor = "x"')
    assert "autor: цей ключ невідомий" in refused("list", profile=profile)
    profile.write_text('lang = "uk"\nauthor "x"')
    said = refused("list", "--lang", "ru", profile=profile)
    assert "profile.toml: строка 2: запись" in said
    assert "xpected" not in said
    assert planplot("--help", profile=profile).status == 0


def test_lang_before_the_command_is_the_language_of_the_sheets_too(tmp_path):
    planplot("--lang", "en", "draw", "vinnytsia-9", "--format", "dxf", "--out", tmp_path)
    assert "Checked" in (tmp_path / "vinnytsia-9-1.dxf").read_text("utf-8")


@pytest.mark.parametrize("name", ["", *cli.planplot.commands])
def test_the_help_has_every_option_in_every_language(name):
    command = cli.planplot.commands.get(name, cli.planplot)
    options = [text for parameter in command.params for text in parameter.opts if text.startswith("--")]
    assert "--lang" in options
    for language in LANGUAGES:
        ran = planplot(*name.split(), "--help", "--lang", language)
        assert (ran.status, [option for option in options if f"\n  {option} " not in ran.out]) == (0, [])
        assert bool(english_in(ran.out)) == (language == "en")


def test_ukrainian_help_on_a_console_that_lacks_its_letters():
    process = start("--help", "--lang", "uk", PYTHONIOENCODING="cp866")
    out, err = process.communicate()
    assert (process.returncode, err) == (0, b"")
    assert "механiзмiв" in out.decode("cp866")


def test_remarks_follow_the_language_but_json_does_not():
    ran = planplot("solve", "rivne-6-1", "--json", "--lang", "uk", "--set", "y=170")
    assert "Прийнято y = 170 замість" in ran.err
    assert english_in(ran.err) == []
    assert "inferred" in json.loads(ran.out)["remarks"][0]


def test_warnings_and_the_report_of_check_follow_the_language():
    ran = planplot("check", "vinnytsia-9", "--author", "李", "--lang", "ru")
    assert ran.err.startswith("Предупреждение: ")
    assert english_in(ran.out + ran.err) == []


def test_a_likely_misprint_is_named_in_the_language(tmp_path):
    ran = planplot("new", tmp_path / "a.toml", "--from", "voronezh-5-7", "--lang", "uk")
    assert ran.err.startswith("Попередження: виправте файл")
    assert ran.err.endswith("(має бути 1.4); щоб виправити це, додайте --set l_CE=1.4.\n")


def test_a_batch_words_its_faults_and_keeps_its_column_names(tmp_path):
    (tmp_path / "task.toml").write_bytes((VARIANTS / "railway" / "example.toml").read_bytes())
    (tmp_path / "task.csv").write_text("variant;l_OA\n1;x\n2;36\n")
    options = ["--out", tmp_path, "--jobs", 1, "--set", "link.2.weight=-1", "--lang", "uk"]
    ran = planplot("batch", tmp_path / "task.toml", *options)
    assert 'task.csv: l_OA у варіанті 1: "x" не є числом.' in ran.err
    assert "task.toml, варіант 2: link.2.weight: значення" in ran.err
    assert ran.out.endswith("Накреслено варіантів: 0 з 2.\n")
    assert (tmp_path / "task-answers.csv").read_text("utf-8-sig").startswith("variant,status\n")
