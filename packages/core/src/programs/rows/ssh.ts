import { sshValues } from "../../dialects/ssh.ts";
import type { KeyRule } from "../../syntax/facts.ts";
import { error, warning } from "../../syntax/findings.ts";
import type { Includes } from "../layout.ts";
import {
  ALLOW_LIST,
  booleans,
  ONE_A_LINE,
  type Program,
  type ProgramFacts,
  TIGHT_COMMAS,
} from "../program.ts";

/** How a value is split is a matter of its key. Every key that is not named here takes one word. */
const syntax = sshValues({
  wholeLine: /^(?:(?!permitlocalcommand$)\w+command|versionaddendum)$/i,
  severalWords:
    /^(?:(?:allow|deny)(?:users|groups)|(?:accept|send|set)env|(?:global|user)knownhostsfile|(?:local|remote)forward|permit(?:listen|open|remoteopen)|canonical(?:domains|izepermittedcnames)|addkeystoagent|authenticationmethods|authorizedkeysfile|channeltimeout|include|ipqos|listenaddress|logverbose|persourcepenalties|pubkeyauthoptions|rekeylimit|subsystem)$/i,
});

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
  // The default algorithms are extended with "+", reduced with "-", or preceded with "^".
  { keys: "Ciphers, MACs, *Algorithms, *KeyTypes", signs: "+-^", defaultValue: "+" },
  { keys: "AllowUsers, AllowGroups, ListenAddress", ...ALLOW_LIST },
  { keys: "Permit{Open,Listen,RemoteOpen}", ...ALLOW_LIST, noItems: "none", notAList: /^any$/ },
  { keys: "AuthenticationMethods", ...ALLOW_LIST, notAList: /^any$/ },
  { keys: "ProxyJump, AuthorizedKeysFile, {User,Global}KnownHostsFile", noItems: "none" },
  { keys: "AuthorizedKeysFile", defaultValue: ".ssh/authorized_keys .ssh/authorized_keys2" },
  { keys: "UserKnownHostsFile", defaultValue: "~/.ssh/known_hosts ~/.ssh/known_hosts2" },
  { keys: "GlobalKnownHostsFile", defaultValue: "/etc/ssh/ssh_known_hosts /etc/ssh/ssh_known_hosts2" },
  { keys: "HostKey", showsDefault: true },
  { keys: "Subsystem", hasUniqueNames: true },
  { keys: "ProxyJump", overriddenBy: { keys: "ProxyCommand" } },
  { keys: "ProxyCommand", overriddenBy: { keys: "ProxyJump" } },
  {
    keys: "HostName",
    takes: {
      values: /^[^%]*(?:%[%h][^%]*)*$/,
      otherwise: warning("bad-escape", "ssh expands % here and knows only %h; write it as %%"),
    },
  },
];

const facts: ProgramFacts = {
  // Some keys take `true` too, and others reject it.
  conventions: { booleans: booleans("yes/no") },
  winner: "first",
  patternsAfter: "Host ",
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

const CLIENT: ProgramFacts = { ...facts, alsoRead: [["*, {}", "{}, Host [*], Match all"]] };

const SERVER: ProgramFacts = {
  ...facts,
  keys: [
    { keys: "Port", ...ONE_A_LINE, defaultValue: "22" },
    // This ends the conditions, so every key is allowed again.
    { sections: "Match all", keys: "*", takes: undefined },
    {
      sections: "Match *",
      keys: `Port, ListenAddress, AddressFamily, HostKey, HostCertificate, HostKeyAlgorithms, Ciphers, MACs, KexAlgorithms,
        PidFile, LoginGraceTime, SyslogFacility, UsePAM, UseDNS, PrintMotd, PrintLastLog, StrictModes, TCPKeepAlive,
        Compression, PermitUserEnvironment, MaxStartups, VersionAddendum, XAuthLocation, DebianBanner, FingerprintHash,
        GSSAPI{CleanupCredentials,KexAlgorithms,KeyExchange,StoreCredentialsOnRekey,StrictAcceptorCheck}, HostKeyAgent,
        IgnoreUserKnownHosts, Kerberos{GetAFSToken,OrLocalPasswd,TicketCleanup}, ModuliFile, Protocol,
        PerSource{MaxStartups,NetBlockSize}, SecurityKeyProvider`,
      takes: {
        values: /(?!)/,
        otherwise: error("bad-key", "sshd takes this key only above the first Match; move it"),
      },
    },
    ...KEYS,
  ],
  alsoRead: [["*, {}", "Match all"]],
  defaults: null,
  badSections: { names: /^Host /, finding: error("bad-header", "sshd has no Host blocks; write Match Host") },
};

const INCLUDES: Omit<Includes, "mains"> = {
  kind: "includes",
  includes: [{ name: "Include", isGlob: true, missing: "ignored" }],
  includedSection: "inherited",
  deepest: 16,
  unknowable: /%|\$\{/,
};

const CLIENT_FILES: Includes = {
  ...INCLUDES,
  mains: ["ssh_config", ".ssh/config"],
  series: ["~/.ssh/config", "/etc/ssh/ssh_config"],
  relativeTo: "~/.ssh",
};

const SERVER_FILES: Includes = { ...INCLUDES, mains: ["sshd_config"], relativeTo: "/etc/ssh" };

export const SSH: readonly Program[] = [
  {
    name: "ssh",
    dialect: "ssh",
    evidence: "tested with `ssh -G` 9.2",
    files: ".ssh/config, .ssh/config.*, .ssh/{config,conf}.d/*",
    syntax,
    facts: { ...CLIENT, holdsSecrets: true },
    layout: CLIENT_FILES,
  },
  {
    name: "ssh, for all users",
    dialect: "ssh",
    evidence: "tested with `ssh -G` 9.2",
    files: "ssh_config, ssh_config.d/*.conf",
    syntax,
    facts: CLIENT,
    layout: { ...CLIENT_FILES, relativeTo: "/etc/ssh" },
  },
  {
    name: "sshd",
    dialect: "ssh",
    evidence: "tested with `sshd -T` 9.2",
    files: "sshd_config, sshd_config.*, sshd_config.d/*.conf",
    syntax,
    facts: SERVER,
    layout: SERVER_FILES,
  },
  {
    // The name of the file tells neither of the two; the main file that includes it may.
    name: "OpenSSH",
    dialect: "ssh",
    evidence: "tested with OpenSSH 9.2",
    isUsual: true,
    syntax,
    facts: {
      ...facts,
      keys: [{ keys: "Port", repeats: "unknown" }, ...KEYS],
      // Only ssh has Host blocks. A Match block may be sshd's, where it overrides the top.
      alsoRead: [
        ["Host *", "{}"],
        ["Host *, Match *", "Host [*], Match all"],
      ],
      defaults: null,
    },
    layout: { ...CLIENT_FILES, mains: [...SERVER_FILES.mains, ...CLIENT_FILES.mains] },
  },
];
