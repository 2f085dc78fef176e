from pathlib import Path

from therapist.cli import main


def test_the_tables_have_no_faults_and_their_examples_pass():
    assert main(["tables", "check", str(Path(__file__).parents[1])]) == 0
