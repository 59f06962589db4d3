"""What differs when a person is watching."""

import os
import pty
import select
import subprocess
import termios

import pytest

from expected import CASES

AUTOMATON = (CASES / "eventually-always.hoa").read_text()


class Terminal:
    def __init__(self):
        self.screen, self.device = pty.openpty()
        termios.tcsetwinsize(self.device, (24, 100))
        self.shown = b""

    def wait_for(self, text):
        while text not in self.shown:
            assert select.select([self.screen], [], [], 60)[0], self.shown
            self.shown += os.read(self.screen, 1 << 16)


@pytest.fixture
def terminal():
    terminal = Terminal()
    yield terminal
    os.close(terminal.screen)
    os.close(terminal.device)


@pytest.mark.parametrize("command", ["check", "determinise", "game joker", "included", "draw"])
def test_a_terminal_gets_the_help_in_place_of_a_wait(command, binary, terminal):
    line = [binary, *command.split()]
    done = subprocess.run(line, stdin=terminal.device, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"Usage: histdet {line[1]}" in done.stderr


def test_progress_shows_on_a_terminal_and_nowhere_else(binary, terminal):
    def start(stderr):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": stderr}
        process = subprocess.Popen([binary, "check"], env={"TERM": "xterm"}, text=True, **pipes)
        process.stdin.write(AUTOMATON)
        process.stdin.flush()
        assert "not history-deterministic" in process.stdout.readline()
        return process

    with start(subprocess.PIPE) as unwatched, start(terminal.device) as watched:
        terminal.wait_for(b"1 automata done")
        assert watched.communicate() == ("", None)
        assert unwatched.communicate() == ("", "")


def test_names_cannot_steer_the_terminal(binary, terminal):
    hostile = AUTOMATON.replace("eventually-always-0", "\x1b]0;title\x07")
    subprocess.run([binary, "convert"], input=hostile, stdout=terminal.device, text=True)
    terminal.wait_for(b"--END--")
    assert b"title" in terminal.shown
    assert b"\x1b" not in terminal.shown
