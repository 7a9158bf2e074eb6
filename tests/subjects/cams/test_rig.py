"""The sheets and the report of the laboratory work on cams."""

from tests.support.rigs import check_sample, on_every_size


@on_every_size
def test_the_sample_passes_on_every_size_and_its_report_adds_up(size, language):
    check_sample("vinnytsia-7", size, language)
