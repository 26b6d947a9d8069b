import { asWritten, HASH_NOTE } from "../../dialects/base.ts";
import type { KeyRule } from "../../syntax/facts.ts";
import { error, warning } from "../../syntax/findings.ts";
import { ARGUMENTS, type Program, type ProgramFacts } from "../program.ts";
import { ANSIBLE_QUOTES } from "../syntax/ansible.ts";
import { inlineComments } from "../syntax/parts.ts";

const LINES = { separators: "\n" };
const COMMAS_OR_LINES = { separators: ",\n" };
/** One regular expression. Its alternatives are the items, unless it is a verbose pattern, which can hold comments. */
const PATTERN = { separators: "|", notAList: /\n|^\(\?[a-z]*x/, stripsComments: true };
const PYTEST = "pytest, tool:pytest";

/** These tools share setup.cfg and tox.ini, each with sections of its own. */
const KEYS: readonly KeyRule[] = [
  { sections: "tox, tox:tox", keys: "envlist, env_list", ...COMMAS_OR_LINES },
  { sections: "tox, tox:tox", keys: "requires", ...LINES, oneLineSeparator: "," },
  {
    sections: "testenv*, pkgenv",
    keys: "allowlist_externals, whitelist_externals, base_python, basepython",
    ...LINES,
    oneLineSeparator: ",",
  },
  { sections: "testenv*, pkgenv", keys: "passenv, pass_env, extras, depends, labels", separators: "\n," },
  {
    sections: "testenv*, pkgenv",
    keys: "deps, commands, commands_pre, commands_post, setenv, set_env",
    ...LINES,
  },
  { sections: "testenv*, pkgenv", keys: "install_command, list_dependencies_command", ...ARGUMENTS },
  { sections: "options", keys: "{install,setup}_requires, tests_require", ...LINES, oneLineSeparator: ";" },
  { sections: "options.extras_require", keys: "*", ...LINES, oneLineSeparator: ";" },
  {
    sections: "options",
    keys: "packages, package_dir, py_modules, scripts, namespace_packages, eager_resources, dependency_links",
    ...LINES,
    oneLineSeparator: ",",
  },
  {
    sections: "metadata",
    keys: "classifiers, classifier, keywords, platforms, license_files, project_urls, provides, obsoletes",
    ...LINES,
    oneLineSeparator: ",",
  },
  {
    sections: "options.{entry_points,package_data,exclude_package_data,data_files,packages.find}",
    keys: "*",
    ...LINES,
    oneLineSeparator: ",",
  },
  { sections: PYTEST, keys: "markers, filterwarnings, env", ...LINES },
  {
    sections: PYTEST,
    keys: `addopts, testpaths, pythonpath, norecursedirs, python_{files,classes,functions}, required_plugins,
      usefixtures, doctest_optionflags`,
    ...ARGUMENTS,
  },
  { sections: "flake8", keys: "per-file-ignores, per_file_ignores", ...LINES },
  {
    sections: "flake8, pycodestyle, pep8, pydocstyle",
    keys: "{,extend-,extend_,add-,add_}{ignore,select,exclude}, filename, builtins",
    separators: ", ",
  },
  {
    sections: "mypy, mypy-*",
    keys: "files, plugins, packages, modules, {enable,disable}_error_code",
    separators: ",",
  },
  { sections: "mypy", keys: "mypy_path", separators: ",:" },
  {
    sections: "{,coverage:}report",
    keys: "exclude_lines, exclude_also, partial_branches, partial_branches_always",
    ...LINES,
    isFreeText: true,
  },
  {
    sections: "{,coverage:}{run,report}",
    keys: "source, source_pkgs, omit, include, plugins, concurrency, debug, disable_warnings, contexts",
    separators: "\n,",
  },
  { sections: "coverage:paths", keys: "*", separators: "\n," },
  {
    sections: "isort, tool:isort, settings",
    keys: "known_*, skip, skip_glob, extend_skip, sections, src_paths",
    ...COMMAS_OR_LINES,
  },
  { sections: "mypy", keys: "exclude", ...PATTERN },
  {
    sections: "pydocstyle",
    keys: "match, match-dir, match_dir, ignore-decorators, ignore_decorators",
    ...PATTERN,
  },
  { sections: PYTEST, keys: "python_files", defaultValue: "test_*.py *_test.py" },
  { sections: PYTEST, keys: "norecursedirs", hasDefault: true },
  { sections: "flake8, pycodestyle", keys: "ignore, exclude", hasDefault: true },
  { sections: PYTEST, keys: "python_classes", defaultValue: "Test" },
  { sections: PYTEST, keys: "python_functions", defaultValue: "test" },
  {
    sections: "tox, tox:*, testenv, testenv:*, pkgenv",
    keys: "*",
    stripsComments: true,
    itemComments: "anywhere",
    takes: {
      // Losing a fragment that only names the package does no harm.
      values: /^(?!(?:[^]*\n)?[^#\n]*[^\s\\#]#(?!egg=[\w.-]+(?!\S)))/,
      otherwise: warning("value-cut", "tox 4 cuts a line at any #; write it as \\#"),
    },
  },
  { sections: "options, options.*", keys: "*", stripsComments: true },
  { sections: "options", keys: "{install,setup}_requires, tests_require", itemComments: "after-space" },
  { sections: "options.extras_require", keys: "*", itemComments: "after-space" },
  { sections: "loggers, handlers, formatters", keys: "keys", separators: "," },
  { sections: "logger_*", keys: "handlers", separators: "," },
  // The logging module reads these raw.
  { sections: "formatter_*", keys: "format, datefmt, style, defaults", interpolates: false },
];

const facts: ProgramFacts = {
  keys: KEYS,
  // Many of these tools take `a-b` and `a_b` for one option.
  keyVariation: /[-_]/g,
  // Pylint applies them in order, and reads all its sections as one.
  keyFamilies: ["disable, enable"],
  // Of the patterns that match one module, mypy takes the last.
  sectionFamilies: ["mypy-*", "pylint*"],
  orderedKeys: "coverage:paths",
};

const withKeys = (...keys: KeyRule[]): ProgramFacts => ({ ...facts, keys: [...KEYS, ...keys] });

/** For the files that tox, flake8 and setuptools read. Each takes several spellings of its options. */
const withAliases = (...keys: KeyRule[]): ProgramFacts => ({
  ...withKeys(
    {
      sections: "tox, tox:tox, testenv, testenv:*, pkgenv, flake8, metadata, options",
      keys: "*",
      hasAliases: true,
    },
    ...keys,
  ),
  // The names are those that `keyVariation` leaves.
  keyFamilies: [
    ...facts.keyFamilies!,
    "nopackage, skipsdist",
    "packageenv, isolatedbuildenv",
    "packageroot, setupdir",
    "systemsitepackages, sitepackages",
    "workdir, toxworkdir",
    "url, homepage",
    "description, summary",
    "classifiers, classifier",
    "platforms, platform",
  ],
  parents: [["testenv:*", "testenv"]],
});
const INTERPOLATED: KeyRule = { keys: "*", interpolates: true };

export const PYTHON: readonly Program[] = [
  {
    name: "setuptools",
    dialect: "python",
    evidence: "tested with configparser; source of setuptools",
    files: "setup.cfg",
    facts: withAliases(INTERPOLATED),
  },
  {
    name: "pytest",
    dialect: "python",
    evidence: "source of iniconfig",
    files: "pytest.ini, .pytest.ini",
    syntax: { foldKey: asWritten },
    facts: {
      ...facts,
      defaults: undefined,
      refusesRepeats: "error",
      repeatedSection: error("duplicate-section", "pytest refuses a repeated section; merge the two"),
    },
  },
  {
    name: "Alembic",
    dialect: "python",
    evidence: "tested with configparser; source of Alembic",
    files: "alembic.ini, .alembic.ini",
    facts: withKeys({ sections: "post_write_hooks", keys: "hooks", separators: ", " }, INTERPOLATED),
  },
  {
    name: "Airflow",
    dialect: "python",
    evidence: "source of Airflow",
    files: "airflow.cfg",
    facts: withKeys(INTERPOLATED),
  },
  {
    name: "Ansible",
    dialect: "python",
    evidence: "source of Ansible",
    files: "ansible.cfg, .ansible.cfg",
    syntax: { ...inlineComments(";"), ...ANSIBLE_QUOTES, falseComment: HASH_NOTE },
    facts: withKeys(
      {
        keys: "callbacks_enabled, callback_whitelist, enable_plugins, server_list, vault_identity_list",
        itemQuotes: `"'`,
      },
      { keys: "vars_plugins_enabled", defaultValue: "host_group_vars" },
      {
        sections: "inventory",
        keys: "enable_plugins",
        defaultValue: "host_list, script, auto, yaml, ini, toml",
      },
      { keys: "ssh_args", defaultValue: "-C -o ControlMaster=auto -o ControlPersist=60s" },
      {
        keys: "roles_path, collections_path, collections_paths, library, module_utils, *_plugins",
        showsDefault: true,
      },
      {
        keys: `inventory, callbacks_enabled, callback_whitelist, enable_plugins, server_list, vault_identity_list,
          vars_plugins_enabled, facts_modules, gather_subset, {,inventory_}ignore_{extensions,patterns}`,
        separators: ",",
      },
      {
        keys: "roles_path, collections_path, collections_paths, library, module_utils, *_plugins",
        separators: ":",
      },
      { keys: "ssh_args, ssh_common_args, ssh_extra_args", ...ARGUMENTS },
    ),
  },
  {
    name: "Pylint",
    dialect: "python",
    evidence: "source of Pylint",
    files: "pylintrc, .pylintrc",
    syntax: inlineComments("#", ";"),
    facts: {
      ...withKeys(
        {
          keys: `disable, enable, ignore, ignore-{paths,patterns}, load-plugins, {good,bad}-names, ignored-{modules,classes},
          extension-pkg-{allow-list,whitelist}, generated-members`,
          separators: ",",
        },
        { keys: "*-rgx, *-regex, ignore-long-lines, ignored-argument-names", ...PATTERN },
        // Across sections these add up.
        { keys: "disable, enable", repeats: "unknown" },
        INTERPOLATED,
      ),
      alsoRead: [["*", "*"]],
      sectionFamilies: ["*"],
    },
  },
  {
    name: "PlatformIO",
    dialect: "python",
    evidence: "source of PlatformIO",
    files: "platformio.ini, .platformio.ini",
    syntax: inlineComments("#", ";"),
    facts: withKeys(
      {
        keys: "lib_deps, lib_ignore, extra_scripts, extra_configs, default_envs, monitor_filters",
        ...LINES,
        oneLineSeparator: ", ",
      },
      { keys: "build_flags, build_unflags", ...LINES },
      INTERPOLATED,
    ),
  },
  {
    name: "pip",
    dialect: "python",
    evidence: "source of pip",
    files: "pip.conf, pip.ini, .pip.ini",
    syntax: { foldKey: (key) => key.toLowerCase().replaceAll("_", "-") },
    facts: {
      ...withKeys({ keys: "extra-index-url, trusted-host, find-links, constraint", separators: " " }),
      parents: [["install, download, wheel, list, index", "global"]],
    },
  },
  {
    name: "twine",
    dialect: "python",
    evidence: "source of twine",
    files: ".pypirc",
    facts: {
      ...withKeys({ sections: "distutils", keys: "index-servers", separators: "\n " }),
      holdsSecrets: true,
    },
  },
  {
    name: "Coverage.py",
    dialect: "python",
    evidence: "source of Coverage.py",
    files: ".coveragerc",
    syntax: { looseSection: (name) => name.replace(/^coverage:/, "") },
    facts: { ...withKeys({ sections: "paths", keys: "*", separators: "\n," }), orderedKeys: "paths" },
  },
  {
    name: "tox and flake8",
    dialect: "python",
    evidence: "tested with configparser; source of tox 4 and flake8 5",
    files: "tox.ini, .tox.ini, .flake8",
    facts: withAliases(),
  },
  {
    name: "configparser",
    dialect: "python",
    evidence: "tested with Python 3.11",
    isUsual: true,
    files: "mypy.ini, .mypy.ini, .isort.cfg",
    facts,
  },
];
