import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "@verbatini/core";
import { choose, PROGRAMS } from "@verbatini/core/internal";
import { PROJECT_ROOT } from "@verbatini/testkit";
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

// prettier-ignore
test.each([
  ["git", ".gitconfig_work", ".gitconfig-work", "dotfiles/gitconfig.local", ".config/git/config.local"],
  ["WireGuard", "/etc/wireguard/office.conf", "wg0.conf"],
  ["fail2ban", "/etc/fail2ban/jail.local", "jail.d/web.conf", "/etc/fail2ban/filter.d/sshd.conf", "/etc/fail2ban/filter.d/asterisk.conf"],
  ["Supervisor", "supervisord.conf", "/etc/supervisor/conf.d/php-fpm.conf", "/etc/supervisor/conf.d/php.ini", "/etc/supervisord.d/a.ini"],
  ["dnf", "/etc/yum.repos.d/epel.repo", "/etc/dnf/dnf.conf", "/etc/yum.conf"],
  ["pacman", "/etc/pacman.conf", "/etc/pacman.d/mirrorlist"],
  ["Mercurial", ".hgrc", ".hg/hgrc", "/etc/mercurial/hgrc.d/a.rc"],
  ["rclone", ".config/rclone/rclone.conf"],
  ["Klipper", "printer.cfg", "printer_data/config/macros/park.cfg"],
  ["NetworkManager", "/etc/NetworkManager/NetworkManager.conf", "/etc/NetworkManager/conf.d/dns.conf"],
  ["LightDM", "/etc/lightdm/lightdm.conf", "/usr/share/lightdm/lightdm.conf.d/50-a.conf"],
  ["PgBouncer", "/etc/pgbouncer/pgbouncer.ini"],
  ["Asterisk", "/etc/asterisk/extensions.conf", "/etc/asterisk/pjsip.d/a.conf"],
  ["RetroArch", "C:\\RetroArch\\retroarch.cfg", ".config/retroarch/config/core/game.cfg"],
  ["Raspberry Pi", "/boot/config.txt", "/boot/firmware/config.txt", "/media/u/bootfs/config.txt"],
  ["uWSGI", "uwsgi.ini", "/etc/uwsgi/apps-enabled/a.ini", "/etc/uwsgi/conf.d/a.ini", "/etc/uwsgi/conf.d/php.ini"],
  ["Quadlet", "a.container", "a.volume", "a.kube", "containers/systemd/a.pod", "containers/systemd/web/a.build"],
  ["PHP", "/usr/local/etc/php/conf.d/a.ini", "/etc/php82/conf.d/a.ini", "conf.d/docker-php-ext-gd.ini"],
  ["MySQL", "my.cnf.bak", "/etc/mysql/my.cnf.dpkg-dist", "my.cnf~"],
  ["Samba", "/etc/samba/shares.conf"],
  ["sh", "/etc/ufw/ufw.conf", "/etc/initramfs-tools/initramfs.conf"],
  ["Kerberos", "/etc/samba/krb5.conf"],
  ["shell script", "env.sh", ".env.sh", "/etc/profile.d/java.sh", "/home/u/.profile", ".bashrc", "/etc/bash.bashrc", ".envrc",
    ".zshenv", "gitconfig.sh", "setenv.sh.bak"],
  ["unknown", "/usr/share/gettext/projects/GNOME/teams.url", "/var/lib/dpkg/alternatives/my.cnf", "/etc/init/lightdm.conf",
    "/usr/lib/tmpfiles.d/fail2ban.conf", "/etc/dnf/protected.d/dnf.conf", "/etc/ssl/conf.d/a.cnf", "gitconfig.json.bak"],
  ["systemd drop-in", "a.service.d/override.conf"],
  ["unknown", "conf.d/a.ini", "/etc/icingaweb2/conf.d/a.ini", "gitconfig.json", "syntax/gitconfig.vim", ".git/config.lock",
    "/etc/avahi/services/ssh.service", "meson.build", "lib/Module.pod", "config.txt", ".env.json", "/etc/jail.conf"],
])("the files of the program %s", (program, ...paths) => {
  const chosen = paths.map((filename) => [filename, choose({ filename }).program.name]);
  expect(chosen).toEqual(paths.map((filename) => [filename, program]));
});

test("a choice tells its rule, and a named dialect chooses among its own programs", () => {
  const told = (choice) => [choose(choice).program.name, choose(choice).rule];
  expect(told({ filename: "/etc/wireguard/a.conf" })).toEqual(["WireGuard", "wireguard/*.conf"]);
  expect(told({ filename: "/etc/wireguard/a.conf", dialect: "ini" })).toEqual(["unknown", undefined]);
  expect(told({ filename: "conf.d/a.ini", dialect: "php" })).toEqual(["PHP", "conf.d/*.ini"]);
  expect(told({ filename: "jail.local", dialect: "php" })).toEqual(["parse_ini_file", undefined]);
});

test("the files that hold secrets", () => {
  const holdsSecrets = (filename) => choose({ filename }).grammar.facts.holdsSecrets === true;
  const secret = [".aws/credentials", ".pypirc", ".my.cnf", "wg0.conf", "a.nmconnection", "rclone.conf"];
  expect([...secret, "my.cnf", "a.ini", "a.service"].filter(holdsSecrets)).toEqual(secret);
});

// After a change to a row, `npx vitest run packages/core/test/programs/choosing -u` rewrites the table.
test("the manual's table of files is that of the rows", async () => {
  const page = join(PROJECT_ROOT, "docs/programs.md");
  const rows = PROGRAMS.filter(({ files }) => files)
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .map(({ name, dialect, files, evidence }) => {
      const globs = files.split(/,\s+/).map((glob) => `\`${glob}\``);
      // The manual gives only the kind of evidence, which is the first word, as in "tested with PHP 8.2".
      const [kind] = evidence.split(" ");
      return `| ${name} | \`${dialect}\` | ${globs.join(", ")} | ${kind} |\n`;
    });
  const table = `| Program | Dialect | Files | Evidence |\n| --- | --- | --- | --- |\n${rows.join("")}`;
  const text = readFileSync(page, "utf8").replace(/^\| Program \| Dialect .*\n(?:\|.*\n)*/m, () => table);
  expect(text).toContain(table);
  await expect(text).toMatchFileSnapshot(page);
});
