import { describe, expect, it } from "vitest";
import { world } from "./effective-world.ts";

describe("sysctl", () => {
  const files = {
    "usr/lib/sysctl.d/10-a.conf": "k=vendor\n",
    "usr/lib/sysctl.d/50-b.conf": "k=vendor\nj=vendor\n",
    "etc/sysctl.d/10-a.conf": "k=1\nm=1\n",
    "etc/sysctl.conf": "m=2\n",
  };

  it.each([[true], [false]])(
    "sorts the files of all folders by name, then reads sysctl.conf (root: %s)",
    (hasRoot) => {
      const { read, root } = world(files);
      const settings = read("etc/sysctl.d/10-a.conf", hasRoot ? { root } : {});
      expect(settings.names).toEqual([
        "etc/sysctl.d/10-a.conf",
        "usr/lib/sysctl.d/50-b.conf",
        "etc/sysctl.conf",
      ]);
      expect(["k", "m"].map((key) => settings.get(null, key))).toEqual(["vendor", "2"]);
    },
  );

  it("warns of an edit that a later file hides, or in a file that a namesake replaces", () => {
    const { setting } = world(files);
    expect(setting("etc/sysctl.d/10-a.conf", null, "k", "0")[0]).toMatch(
      /overridden by usr.lib.sysctl.d.50-b.conf:1/,
    );
    expect(setting("usr/lib/sysctl.d/10-a.conf", null, "k", "0")[0]).toMatch(/does not read this file/);
    expect(setting("etc/sysctl.conf", null, "k", "0")).toEqual([]);
  });

  it("reads a copy with the files beside it", () => {
    const { read } = world({ "a/sysctl.d/1.conf": "k=1\n", "a/sysctl.d/2.conf": "k=2\n" });
    expect(read("a/sysctl.d/1.conf").names).toEqual(["a/sysctl.d/1.conf", "a/sysctl.d/2.conf"]);
  });
});

it("reads NetworkManager's vendor files, its main file and then conf.d", () => {
  const { read } = world({
    "usr/lib/NetworkManager/conf.d/9.conf": "[main]\ndns=a\n",
    "usr/lib/NetworkManager/conf.d/1.conf": "[main]\ndns=hidden\n",
    "etc/NetworkManager/NetworkManager.conf": "[main]\ndns=b\n",
    "etc/NetworkManager/conf.d/1.conf": "[main]\ndns=c\n",
  });
  const origins = read("etc/NetworkManager/NetworkManager.conf").origins("main", "dns");
  expect(origins.map(({ value, status }) => `${value} ${status}`)).toEqual([
    "a overridden",
    "b overridden",
    "c effective",
  ]);
});

it("says that it does not follow NetworkManager's +=", () => {
  const { read } = world({ "NetworkManager/NetworkManager.conf": "[main]\nplugins=a\nplugins+=b\n" });
  expect(read("NetworkManager/NetworkManager.conf").said).toEqual([
    "not-followed NetworkManager/NetworkManager.conf:3",
  ]);
});

it.each(["@@/etc", "etc"])("follows PHP-FPM's pools in %s", (folder) => {
  const { read } = world({
    "etc/php-fpm.conf": `[global]\ninclude=${folder}/php-fpm.d/*.conf\n`,
    "etc/php-fpm.d/www.conf": "[www]\nlisten = a\nenv[A] = first\n",
    "etc/php-fpm.d/zz.conf": "[www]\nlisten = 9000\nenv[A] = second\n",
  });
  const settings = read("etc/php-fpm.d/www.conf");
  expect([settings.get("www", "listen"), settings.get("www", "env[A]")]).toEqual(["9000", "first"]);
});

it("follows Kerberos's includedir, in which only some names count", () => {
  const { read, setting } = world({
    "krb5.conf": "includedir @@/krb5.conf.d/\n[libdefaults]\ndefault_realm = MAIN\n",
    "krb5.conf.d/a.bak": "[libdefaults]\ndefault_realm = OLD\n",
    "krb5.conf.d/b": "[libdefaults]\ndefault_realm = B\n",
    "krb5.conf.d/c.conf": "[libdefaults]\ndefault_realm = C\n",
  });
  expect(read("krb5.conf").names).toEqual(["krb5.conf", "krb5.conf.d/b", "krb5.conf.d/c.conf"]);
  expect(read("krb5.conf.d/c.conf").get("libdefaults", "default_realm")).toBe("B");
  expect(setting("krb5.conf", "libdefaults", "default_realm", "X")).toHaveLength(1);
});

it("reads default/grub.d, where a line may build on the one before", () => {
  const { read, setting } = world({
    "etc/default/grub": 'GRUB_TIMEOUT=5\nGRUB_CMDLINE_LINUX=""\n',
    "etc/default/grub.d/50.cfg": 'GRUB_TIMEOUT=0\nGRUB_CMDLINE_LINUX="$GRUB_CMDLINE_LINUX quiet"\n',
  });
  expect(read("etc/default/grub").get(null, "GRUB_TIMEOUT")).toBe("0");
  expect(setting("etc/default/grub", null, "GRUB_TIMEOUT", "9")).toHaveLength(1);
  expect(setting("etc/default/grub", null, "GRUB_CMDLINE_LINUX", "splash")).toEqual([]);
});

it("lets what MySQL persisted override its files", () => {
  const { read, root } = world({
    "etc/my.cnf": "[mysqld]\nmax_connections = 1\n",
    "var/lib/mysql/mysqld-auto.cnf":
      '{"Version":1,"mysql_server":{"max_connections":{"Value":"9","Metadata":{}}}}',
  });
  expect(read("etc/my.cnf", { root }).get("mysqld", "max_connections")).toBe("9");
});

it("warns of a Subsystem that another file defines too", () => {
  const { setting } = world({
    sshd_config: "Include @@/sshd_config.d/*.conf\nSubsystem sftp a\n",
    "sshd_config.d/a.conf": "",
  });
  expect(setting("sshd_config.d/a.conf", null, "Subsystem", "sftp b")[0]).toMatch(
    /also defined at sshd_config:2/,
  );
  expect(setting("sshd_config.d/a.conf", null, "Subsystem", "other b")).toEqual([]);
});

// prettier-ignore
it.each([
  ["ssh_config", "Host a\nProxyCommand nc\nProxyJump b\n", "Host a", "ProxyJump", undefined],
  ["a.service", "[Service]\nTimeoutStartSec=1\nTimeoutSec=3\n", "Service", "TimeoutStartSec", "3"],
  ["a.service", "[Service]\nRestart=always\nRestart=\n", "Service", "Restart", "always"],
  ["a.service", "[Service]\nUser=a\nUser=\n", "Service", "User", ""],
  ["my.cnf", "[mysqld]\nk = 1\n[galera]\nK = 2\n", "mysqld", "k", "2"],
  ["www.conf", "[www]\nphp_value[a]=1\nphp_admin_value[a]=2\nphp_admin_value[b]=3\n", "www", "php_value[a]", "2"],
  ["setup.cfg", "[DEFAULT]\nk = 1\n[a]\n", "a", "k", "1"],
  ["pytest.ini", "[DEFAULT]\nk = 1\n[a]\n", "a", "k", undefined],
  ["tox.ini", "[testenv]\npassenv = A\n[testenv:b]\n", "testenv:b", "pass_env", "A"],
])("in %s, %j", (name, text, section, key, value) => {
  expect(world({ [name]: text }).read(name).get(section, key)).toBe(value);
});
