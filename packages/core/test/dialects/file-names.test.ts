import { parseDocument } from "@verbatini/core";
import { expect, test } from "vitest";

const PATHS = {
  git: [
    ".git/config",
    "./repo/.git/config",
    "C:\\src\\x\\.git\\config",
    "/srv/x.git/config",
    ".git/modules/a/b/config",
    ".git/config.worktree",
    ".gitconfig",
    "/etc/gitconfig",
    "/home/u/.config/git/config",
    ".gitmodules",
  ],
  python: [
    "setup.cfg",
    "../tox.ini",
    "mypy.ini",
    ".flake8",
    ".coveragerc",
    ".pypirc",
    "/etc/pip.conf",
    "C:\\p\\pip\\pip.ini",
    "alembic.ini",
    "pytest.ini",
    ".pylintrc",
    "platformio.ini",
  ],
  npm: [".npmrc", "/etc/npmrc", "C:\\Users\\u\\.npmrc"],
  php: [
    "php.ini",
    "C:\\php\\php.ini",
    "C:\\PHP\\PHP.INI",
    "php.ini-production",
    "php-cli.ini",
    ".user.ini",
    "conf.d/xdebug.ini",
    "/etc/php/8.2/cli/conf.d/20-gd.ini",
    "/etc/php/8.2/mods-available/gd.ini",
    "/etc/php.d/gd.ini",
    "php-fpm.conf",
    "/etc/php/8.2/fpm/pool.d/www.conf",
    "/etc/php-fpm.d/a.conf",
    "www.conf",
    "config/global.ini.php",
  ],
  systemd: [
    "a.service",
    "a@.service",
    "a.socket",
    "a.timer",
    "a.mount",
    "a.automount",
    "a.target",
    "a.path",
    "10-a.network",
    "10-a.netdev",
    "10-a.link",
    "a.container",
    "a.service.d/override.conf",
    "/etc/systemd/system/service.d/all.conf",
    "/etc/systemd/journald.conf",
    "/etc/systemd/logind.conf.d/lid.conf",
  ],
  desktop: [
    "a.desktop",
    ".directory",
    "mimeapps.list",
    "gnome-mimeapps.list",
    "icons/a/index.theme",
    "Home.nmconnection",
    "a.flatpakref",
  ],
  mysql: [
    "my.cnf",
    ".my.cnf",
    "C:\\ProgramData\\MySQL\\my.ini",
    "C:\\MYSQL\\MY.INI",
    "mariadb.cnf",
    "conf.d/a.cnf",
    "/etc/mysql/mariadb.conf.d/50-server.cnf",
    "/etc/my.cnf.d/a.cnf",
    "/etc/mysql/debian.cnf",
  ],
  samba: ["smb.conf", "/etc/samba/smb.conf", "smb4.conf", "smb.conf.default"],
  aws: [".aws/config", "/home/u/.aws/credentials", "C:\\Users\\u\\.aws\\config"],
  editorconfig: [".editorconfig", "a\\.editorconfig"],
  windows: [
    "desktop.ini",
    "C:\\Users\\u\\Desktop.ini",
    "C:\\WINDOWS\\WIN.INI",
    "system.ini",
    "driver.INF",
    "Site.url",
  ],
  unreal: [
    "DefaultEngine.ini",
    "Config\\DefaultInput.ini",
    "BaseGame.ini",
    "GameUserSettings.ini",
    "Game.ini",
    "Config/HoloLens/HoloLensEngine.ini",
    "Saved/Config/Windows/Input.ini",
  ],
  ini: [
    "",
    "a.ini",
    "config",
    "credentials",
    "a.conf",
    "a.cfg",
    "mysetup.cfg",
    "setup.cfg.d/a",
    "detox.ini",
    "notphp.ini",
    "php.ini.d/readme",
    "/etc/supervisor/conf.d/a.ini",
    "/etc/supervisor/conf.d/php-fpm.conf",
    "/etc/nginx/conf.d/www.conf",
    "/etc/ssl/openssl.cnf",
    "army.cnf",
    "service",
    "a.services",
    "/usr/lib/systemd/resolv.conf",
    "/etc/sysctl.d/a.conf",
    "a.desktop/a.ini",
    "nosmb.conf",
    "aws/config",
    ".ssh/config",
    "legit/config",
    "defaults.ini",
    "Database.ini",
    "SearchEngine.ini",
    "darwin.ini",
    "a.info",
  ],
};

test.each(Object.entries(PATHS))("the files of %s", (dialect, paths) => {
  const chosen = paths.map((filename) => [filename, parseDocument("", { filename }).dialect.name]);
  expect(chosen).toEqual(paths.map((filename) => [filename, dialect]));
});

test("a dialect that is given outranks the file name", () => {
  expect(parseDocument("", { filename: "php.ini", dialect: "samba" }).dialect.name).toBe("samba");
});

test("PHP's own files merge repeated sections, and still get no second one", () => {
  const text = "[www]\na = 1\n[www]\nb = 2\n";
  const doc = parseDocument(text, { filename: "php-fpm.conf" });
  doc.addSection("www");
  expect([doc.toString(), doc.diagnostics]).toEqual([text, []]);
});

test.each([
  ["driver.inf", '[s]\r\nk = "a ;b" ; note\r\nj = 1\r\nj = 2\r\n[s]\r\n'],
  ["platformio.ini", "[s]\nk = a ; note\n"],
  [".pylintrc", "[s]\nk = a # note\n"],
])("%s has inline comments", (filename, text) => {
  const doc = parseDocument(text, { filename });
  expect([doc.entries()[0].inlineComment, doc.diagnostics]).toEqual(["note", []]);
});

test.each([
  ["windows", "driver.inf", "[s]\nk = a ; note\n", "comment-in-value"],
  ["python", "platformio.ini", "[s]\nk = a ; note\n", "comment-in-value"],
  ["php", "php.ini", "[s]\n[s]\n", "duplicate-section"],
  ["php", "pool.d/a.conf", "[www]\n[www]\n", "duplicate-section"],
  ["php", "php-fpm-8.2.conf", "[www]\n[www]\n", "duplicate-section"],
] as const)("given %s, %s keeps its own rules", (dialect, filename, text, code) => {
  expect(parseDocument(text, { dialect, filename }).diagnostics).toEqual([]);
  expect(parseDocument(text, { dialect, filename: "app.conf" }).diagnostics).toMatchObject([{ code }]);
});

test.each([
  ["php.ini", "[PHP]\nk = 1\n[Mine]\nk = 2\n", [4]],
  ["php.ini", "[PHP]\nk = 1\n[PATH=/a]\nk = 2\n[Mine]\nk = 3\n", []],
  ["php-fpm.conf", "[a]\nk = 1\n[b]\nk = 2\n", []],
  ["smb.conf", "k = 1\n[share]\nk = 2\n[Global]\nk = 3\n", [5]],
])(
  "in %s, one section hides the keys of another only where the reader joins them: %j",
  (filename, text, lines) => {
    const hiding = parseDocument(text, { filename }).diagnostics.filter(
      ({ code }) => code === "shadowed-key",
    );
    expect(hiding.map(({ line }) => line)).toEqual(lines);
  },
);
