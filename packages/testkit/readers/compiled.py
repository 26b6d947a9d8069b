"""Readers that need a small program of ours: go-ini and Java's Properties."""

from __future__ import annotations

import os
from typing import Iterator

from common import NotInstalled, Result, built_once, need_program, run, run_batch, to_result

HERE = os.path.dirname(os.path.abspath(__file__))
GO_PATH = "/usr/share/gocode"


def parse_with_go(paths: list[str], option: str) -> Iterator[Result]:
    go, package = need_program("go", "golang-go"), "Debian package golang-gopkg-ini.v1-dev"
    if not os.path.isdir(f"{GO_PATH}/src/gopkg.in/ini.v1"):
        raise NotInstalled(package)
    if not paths:
        return iter([])
    build = ["env", "GO111MODULE=off", f"GOPATH={GO_PATH}", go, "build", "-o"]
    folder = built_once("go", lambda into: run([*build, f"{into}/reader", f"{HERE}/reader.go"]))
    return map(to_result, run_batch([f"{folder}/reader", option], paths, package))


def read_go(paths: list[str]) -> Iterator[Result]:
    """go-ini with default options, as in Grafana: final values, %(name)s not expanded;
    keys above the first header are in DEFAULT. Bad UTF-8 appears as U+FFFD."""
    return parse_with_go(paths, "none")


def read_go_gitea(paths: list[str]) -> Iterator[Result]:
    """go-ini with IgnoreContinuation, as in Gitea."""
    return parse_with_go(paths, "IgnoreContinuation")


def read_go_gogs(paths: list[str]) -> Iterator[Result]:
    """go-ini with IgnoreInlineComment, as in Gogs."""
    return parse_with_go(paths, "IgnoreInlineComment")


def parse_with_java(paths: list[str], encoding: str) -> Iterator[Result]:
    package = "default-jdk-headless"
    java, javac = need_program("java", package), need_program("javac", package)
    if not paths:
        return iter([])
    quick = "-XX:TieredStopAtLevel=1"  # These runs are too short for the optimising compiler to pay.
    folder = built_once("java", lambda into: run([javac, f"-J{quick}", "-d", into, f"{HERE}/Reader.java"]))
    command = [java, quick, "-cp", folder, "Reader", encoding, *map(os.path.relpath, paths)]
    return map(to_result, run_batch(command, [], f"Debian package {package}"))


def read_properties(paths: list[str]) -> Iterator[Result]:
    """Java's Properties.load(InputStream), which reads Latin-1: final values by key."""
    return parse_with_java(paths, "latin1")


def read_properties_utf8(paths: list[str]) -> Iterator[Result]:
    """Properties.load(Reader) over UTF-8."""
    return parse_with_java(paths, "utf-8")
