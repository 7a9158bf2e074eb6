"""What the user must be told of a gear train."""

import math
from collections.abc import Iterator

from planplot.subjects.trains.model import TrainStage
from planplot.subjects.trains.notation import printed_names
from planplot.subjects.trains.solve.speeds import SolvedTrain
from planplot.subjects.trains.solve.velocities import ASSUMED_MODULE, pictured_subtrains
from planplot.text.messages import Amount, Listing, Message


def train_remarks(solved: SolvedTrain) -> Iterator[Message]:
    motion, train = solved.motion, solved.motion.train
    for stage_motion in motion.stages:
        if not stage_motion.is_coaxial:
            yield not_coaxial(stage_motion.stage)
    if train.sense_is_assumed:
        yield Message("train.sense_assumed")
    if solved.is_main_work and train.module is None and pictured_subtrains(motion, most_meshes=math.inf):
        module = Amount(ASSUMED_MODULE * 1000, "mm")
        yield Message("train.module_assumed", module=module).about("train", "module")


def not_coaxial(stage: TrainStage) -> Message:
    """Return the remark on a planetary stage whose centre distances do not close."""
    distances = Listing((Amount(mesh.centre_distance) for mesh in stage.meshes), "; ")
    # Only a double planet can have two modules.
    remedy = Message("train.remedy.modules") if stage.is_compound else Message("train.remedy.shift")
    remark = Message("train.not_coaxial", stage=printed_names(stage.members), spans=distances, remedy=remedy)
    return remark.about("train", "teeth")
