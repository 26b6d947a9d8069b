import { error } from "../../syntax/findings.ts";
import { type KeyRule, ONE_A_LINE, type Program, type ProgramFacts, TIGHT_COMMAS } from "../program.ts";

const KEYS: readonly KeyRule[] = [
  { keys: "Include", repeats: "list", isBarrier: true },
  // An unknown key is passed over only below this one.
  { keys: "IgnoreUnknown", isBarrier: true },
  { keys: "SendEnv, AcceptEnv, {Allow,Deny}{Users,Groups}", repeats: "list" },
  {
    keys: `IdentityFile, CertificateFile, {Local,Remote,Dynamic}Forward, HostKey, HostCertificate, ListenAddress,
      Subsystem`,
    ...ONE_A_LINE,
  },
  { keys: "Ciphers, MACs, *Algorithms, *KeyTypes, PreferredAuthentications, ProxyJump", ...TIGHT_COMMAS },
];

const facts: ProgramFacts = {
  keys: KEYS,
  synonyms: [
    "KbdInteractiveAuthentication, ChallengeResponseAuthentication",
    "PubkeyAcceptedAlgorithms, PubkeyAcceptedKeyTypes",
    "HostbasedAcceptedAlgorithms, HostbasedAcceptedKeyTypes, HostbasedKeyTypes",
  ],
  // Of these, the one that comes first turns the other off.
  keyFamilies: ["ProxyCommand, ProxyJump"],
  // The first value wins among all the blocks that match, so blocks that can match together keep their order.
  barrierSections: "Match *, Host *[*?]*, Host * *",
  lastSections: "Host [*], Host [*] !*, Match all",
};

const CLIENT: ProgramFacts = { ...facts, catchAllSections: "{}, Host [*], Match all" };

const SERVER: ProgramFacts = {
  ...facts,
  keys: [
    { keys: "Port", ...ONE_A_LINE },
    {
      sections: "Match *",
      keys: `Port, ListenAddress, AddressFamily, HostKey, HostCertificate, HostKeyAlgorithms, Ciphers, MACs, KexAlgorithms,
        PidFile, LoginGraceTime, SyslogFacility, UsePAM, UseDNS, PrintMotd, PrintLastLog, StrictModes, TCPKeepAlive,
        Compression, PermitUserEnvironment, MaxStartups, VersionAddendum, XAuthLocation`,
      takes: {
        values: /(?!)/,
        otherwise: error("bad-key", "sshd takes this key only above the first Match; move it"),
      },
    },
    ...KEYS,
  ],
  badSections: { names: /^Host /, finding: error("bad-header", "sshd has no Host blocks; write Match Host") },
};

export const SSH: readonly Program[] = [
  {
    name: "ssh",
    dialect: "ssh",
    evidence: "tested with `ssh -G` 9.2",
    files: ".ssh/config, .ssh/config.*, .ssh/{config,conf}.d/*",
    facts: { ...CLIENT, holdsSecrets: true },
  },
  {
    name: "ssh, for all users",
    dialect: "ssh",
    evidence: "tested with `ssh -G` 9.2",
    files: "ssh_config, ssh_config.d/*.conf",
    facts: CLIENT,
  },
  {
    name: "sshd",
    dialect: "ssh",
    evidence: "tested with `sshd -T` 9.2",
    files: "sshd_config, sshd_config.*, sshd_config.d/*.conf",
    facts: SERVER,
  },
  {
    name: "OpenSSH",
    dialect: "ssh",
    evidence: "tested with OpenSSH 9.2",
    isUsual: true,
    facts: { ...facts, keys: [{ keys: "Port", repeats: "unknown" }, ...KEYS] },
  },
];
