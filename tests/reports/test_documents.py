import datetime
import io
import re
import shutil
import subprocess
from dataclasses import replace
from itertools import pairwise

import docx
import pypdf
import pytest

from cli import main
from engine import StudyError, make_study
from findings.wording.numbers import long_date
from reports import formats
from storage.examples import EXAMPLES, example


def squashed(text):
    return re.sub(r"\s", "", text)


def pages_of(data):
    return pypdf.PdfReader(io.BytesIO(data)).pages


def places_on(page):
    """Where each run of text starts, in points from the bottom left."""
    places = []

    def visit(text, page_matrix, text_matrix, font, size):
        if text.strip():
            places.append(tuple(pypdf.mult(text_matrix, page_matrix)[4:]))

    page.extract_text(visitor_text=visit)
    return places


def read_pdf(data):
    pages = pages_of(data)
    return "".join(page.extract_text() for page in pages), sum(len(page.images) for page in pages)


def read_word(data):
    word = docx.Document(io.BytesIO(data))
    cells = [cell.text for table in word.tables for row in table.rows for cell in row.cells]
    return "".join([*(each.text for each in word.paragraphs), *cells]), len(word.inline_shapes)


@pytest.mark.parametrize(("suffix", "read"), [("pdf", read_pdf), ("docx", read_word)])
def test_a_report_has_the_screens_words_and_the_users_text_as_typed(
    study, stages, awkward, suffix, read
):
    text, pictures = read(formats.write(suffix, study, stages))
    expected = [
        "in 1,024 scenarios, starting from assets of £500m and a buy-out cost of £500m.",
        "Each blue curve joins strategies with the same average shortfall in year 12.",
        "Each dashed curve joins strategies with the same unplanned top-ups from the sponsor.",
        "Paying 12% of payroll, as now, the efficient equity share is",
        "A, normal contribution at most 18%; B, average shortfall at most £42.5m.",
        "Each dotted curve joins strategies that cost the sponsor the same on average.",
        awkward,
        "{=1+1}",
        "Cash is *tight*.",
        "A: _Now_",
        "Review in 2028.",
        "Corner Z",
        "On 4 March 2026 the meeting agreed 55% in equities",
        "Decision taken",
        "new entrants",
        "seed 2003",
        "sampling error",
    ]
    assert [words for words in expected if squashed(words) not in squashed(text)] == []
    assert pictures == 6  # the logo, the four charts and the comparison


def test_the_word_report_has_real_headings_and_tables(study, stages):
    word = docx.Document(io.BytesIO(formats.write("docx", study, stages)))
    headings = [each.text for each in word.paragraphs if each.style.name == "Heading 1"]
    assert headings[:2] == ["1. The decision that was taken", "2. How to read the map"]
    assert [cell.text for cell in word.tables[1].rows[1].cells][:3] == [
        *("Share of the fund in equities", "85%", "55%")
    ]
    footer = word.sections[0].footer
    assert f"Café · {long_date(datetime.date.today())}" in footer.paragraphs[0].text
    assert footer._element.xpath(".//w:fldSimple/@w:instr") == ["PAGE", "NUMPAGES"]


@pytest.mark.parametrize(("suffix", "read"), [("pdf", read_pdf), ("docx", read_word)])
def test_text_of_any_length_flows_on(study, stages, suffix, read):
    lines = [f"Line {number} of the note." for number in range(100)]
    changes = {
        "meeting.agreed.note": "\n".join(lines),
        "meeting.comments": "Word " * 3000 + "at the end." + "\n" * 3000 + "x" * 1000 + "y",
    }
    data = formats.write(suffix, make_study(study, changes), stages)
    text = squashed(read(data)[0])
    assert all(squashed(line) in text for line in lines)
    assert (text.count("Word"), "attheend." in text, "xxy" in text) == (3000, True, True)
    if suffix == "pdf":
        places = [place for page in pages_of(data) for place in places_on(page)]
        assert all(0 < x < 545 and 20 < y < 820 for x, y in places)


@pytest.mark.parametrize("name", EXAMPLES)
def test_page_one_stands_alone_and_every_page_is_labelled_and_well_filled(stages, name):
    pins = [{"name": f"Strategy {n}", "normal_contribution": 0, "equity_share": 0} for n in "1234"]
    study = make_study(example(name), {"simulation.paths": 256, "pins": pins})
    pages = pages_of(formats.write("pdf", study, stages))
    texts = [page.extract_text() for page in pages]
    assert squashed("are listed in this paper.") in squashed(texts[0])
    assert texts[1].startswith("1. How to read the map")
    for number, (page, text) in enumerate(zip(pages, texts, strict=True), 1):
        footer = f"{study.title} · {long_date(datetime.date.today())} Page {number} of {len(pages)}"
        assert squashed(footer) in squashed(text)
        assert min(y for _, y in places_on(page) if y > 56) < 600  # of 842, from the foot
    assert not re.search(r"Strateg\b|contributio\b|acceptabl\b", " ".join(texts))


def test_page_one_warns_of_a_cheapest_strategy_that_leaves_a_funding_deficit(stages):
    changes = {"simulation.paths": 256, "bounds.max_bad_outcome": 40e6}
    data = formats.write("docx", make_study(example("weak-sponsor"), changes), stages)
    first_page = squashed(read_word(data)[0]).split(squashed("are listed in this paper."))[0]
    assert squashed("That alone would not meet technical provisions in 6 years.") in first_page


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_crowded_first_page_is_one_page_in_word_too(study, stages, tmp_path):
    changes = {"simulation.paths": 256, "scheme.funding_level": 0.85, "report": vars(study.report)}
    crowded = make_study(example("near-buy-out"), changes)
    (tmp_path / "paper.docx").write_bytes(formats.write("docx", crowded, stages))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "paper.docx"]
    subprocess.run(command, cwd=tmp_path, check=True)
    first = pages_of((tmp_path / "paper.pdf").read_bytes())[0].extract_text()
    assert squashed("are listed in this paper.") in squashed(first)


@pytest.mark.parametrize("suffix", ["pdf", "docx"])
def test_progress_only_rises_and_names_nothing_of_the_clients(study, stages, suffix):
    told = []
    formats.write(suffix, study, replace(stages, progress=lambda *step: told.append(step)))
    done = [0, *(fraction for fraction, _ in told), 1]
    assert all(0 <= later - earlier <= 0.11 for earlier, later in pairwise(done))
    assert not [words for _, words in told if "Café" in words or "Slower" in words]


@pytest.mark.parametrize(
    ("name", "settings", "words"),
    [
        ("small-deficit", {}, "a year"),
        ("case-study", {"bounds.max_mean_shortfall": 0.001, "choice.horizon": 3}, "Ease limit"),
        ("mature-hedged", {"scheme.funding_level": 2.5}, "too small to measure"),
    ],
)
def test_awkward_maps_are_reported_too(stages, name, settings, words):
    study = make_study(example(name), settings, {"simulation.paths": 512})
    assert squashed(words) in squashed(read_pdf(formats.write("pdf", study, stages))[0])


def test_a_logo_that_is_not_a_picture_is_named(stages):
    with pytest.raises(StudyError, match=r"report\.logo is not a PNG or JPEG"):
        formats.write("pdf", make_study({"report.logo": "abcd", "simulation.paths": 64}), stages)


def test_the_command_writes_a_file_or_says_why_not(tmp_path, capsys):
    quick = ["report", "--set", "simulation.paths=64", "--out"]
    assert main([*quick, str(tmp_path / "Book.XLSX")]) == 0
    assert [path.name for path in tmp_path.iterdir()] == ["Book.XLSX"]
    assert main([*quick, str(tmp_path / "report.doc")]) == 2
    assert main([*quick, str(tmp_path / "absent" / "report.xlsx")]) == 2
    assert re.search(r"must end in \.pdf.*cannot be written", capsys.readouterr().err, re.S)


def test_the_command_says_what_has_changed_in_the_paper_alone(tmp_path, capsys):
    earlier, out = tmp_path / "earlier.toml", tmp_path / "paper.pdf"
    earlier.write_text("format = 1\nsimulation.paths = 64\nscheme.liabilities = 4e8\n")
    command = ["report", "--set", "simulation.paths=64", "--since", str(earlier), "--out"]
    assert main([*command, str(out)]) == 0
    text, pictures = read_pdf(out.read_bytes())
    assert "1. Since last time" in text
    assert pictures == 6  # two of the steps, and four maps
    assert main([*command, str(tmp_path / "book.xlsx")]) == 2
    assert "--since is for the board paper" in capsys.readouterr().err
