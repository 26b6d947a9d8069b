import { systemd } from "../../dialects/systemd.ts";
import type { KeyRule } from "../../syntax/facts.ts";
import { warning } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { type DropIns, inEachPrefix } from "../layout.ts";
import {
  ALLOW_LIST,
  ARGUMENTS,
  booleans,
  ONE_A_LINE,
  type Program,
  type ProgramFacts,
  TIGHT_COMMAS,
} from "../program.ts";

const UNITS =
  "{service,socket,timer,mount,automount,swap,target,path,slice,scope,network,netdev,link,nspawn}";
const QUADLETS = "{container,volume,kube}";
const TIMERS = "OnCalendar, On{Active,Boot,Startup,UnitActive,UnitInactive}Sec";
const WATCHED_PATHS = "PathExists, PathExistsGlob, PathChanged, PathModified, DirectoryNotEmpty";
const LISTENERS = "Listen{Stream,Datagram,SequentialPacket,FIFO,Netlink,Special,MessageQueue,USBFunction}";
const WORDS = { repeats: "list", separators: " " } as const;

/** Words with C's escapes. A list of paths has the same quotes, and its backslash is doubled in the same way. */
const C_WORDS = { ...ARGUMENTS, itemEscapes: "c", needsQuotes: /\\/ } as const;

const COMMAND = {
  values: /^(?!--|-\w\b)/,
  otherwise: warning(
    "bad-value",
    'this is an option, and no command; to add it to one, give " " as the `separator`',
  ),
};

/** Podman reads its own sections, and takes each line of most keys as one option. */
const QUADLET_KEYS: readonly KeyRule[] = [
  {
    sections: "Container, Pod, Kube, Build",
    keys: `Volume, Mount, PublishPort, ExposeHostPort, Network, NetworkAlias, AddDevice, AddHost, Secret, Tmpfs, Ulimit,
      DNS, DNSOption, DNSSearch, GroupAdd`,
    ...ONE_A_LINE,
  },
  {
    keys: "Label, Annotation, PodmanArgs, GlobalArgs, AddCapability, DropCapability, Sysctl, Mask, Unmask",
    repeats: "list",
    ...C_WORDS,
  },
  { sections: "Container", keys: "Exec", repeats: "shadows", ...C_WORDS },
  {
    sections: "Container",
    keys: "Image, ContainerName, HostName, Entrypoint, WorkingDir",
    repeats: "shadows",
  },
];

/** A service has one ExecStart, unless it is a oneshot. A drop-in inherits that of its unit. */
const oneCommand = (isInherited: boolean): KeyRule => ({
  sections: "Service",
  keys: "ExecStart",
  singleUnless: { key: "Type", value: "oneshot", isInherited },
});

const facts: ProgramFacts = {
  conventions: { booleans: booleans("yes/no true/false on/off 1/0 y/n t/f") },
  // Most settings that no rule names are lists too.
  otherKeys: "likely-list",
  keys: [
    ...QUADLET_KEYS,
    {
      // Dependencies can only be added.
      sections: "Unit",
      keys: `After, Before, Wants, Requires, Requisite, BindsTo, PartOf, Upholds, Conflicts, OnFailure, OnSuccess,
        PropagatesReloadTo, ReloadPropagatedFrom, PropagatesStopTo, StopPropagatedFrom, JoinsNamespaceOf,
        RequiresMountsFor, WantsMountsFor`,
      ...WORDS,
      emptyResets: false,
    },
    { keys: "Also, Sockets", ...WORDS, emptyResets: false },
    oneCommand(false),
    { keys: "ExecStart", repeats: "list", isUsuallySingle: true, ...C_WORDS },
    {
      keys: "Exec{StartPre,StartPost,Stop,StopPre,StopPost,Reload,Condition}",
      ...ONE_A_LINE,
      takes: COMMAND,
    },
    { keys: "ExecSearchPath", repeats: "list", separators: ":" },
    { sections: "Mount, Swap", keys: "Options", repeats: "shadows", ...TIGHT_COMMAS },
    {
      keys: `Environment, PassEnvironment, UnsetEnvironment, DefaultEnvironment, Documentation, *Paths,
        TemporaryFileSystem, {Runtime,State,Cache,Logs,Configuration}Directory, LogExtraFields, Symlinks,
        MountImages, ExtensionImages, ExtensionDirectories`,
      repeats: "list",
      ...C_WORDS,
    },
    {
      keys: `WantedBy, RequiredBy, UpheldBy, Alias, SupplementaryGroups, SystemCallFilter, SystemCallArchitectures,
        CapabilityBoundingSet, AmbientCapabilities, RestrictAddressFamilies, IPAddressAllow, IPAddressDeny,
        SuccessExitStatus, RestartPreventExitStatus, RestartForceExitStatus, DNS, FallbackDNS, NTP, FallbackNTP, Domains,
        SecureBits, SystemCallLog, Restrict{Namespaces,FileSystems,NetworkInterfaces}, DisableControllers,
        Kill{Only,Exclude}Users, DNSSECNegativeTrustAnchors, {,Router,Prefix,Route}{Allow,Deny}List`,
      ...WORDS,
    },
    { sections: "Match", keys: "{,Permanent}MACAddress, Path, Driver, Type, Kind, Name, BSSID", ...WORDS },
    {
      sections: "Match",
      keys: "Path, Driver, Type, Kind, Name, OriginalName, SSID, WLANInterfaceType",
      signs: "!",
    },
    {
      sections: "Match",
      keys: "{,Permanent}MACAddress, Path, Driver, Type, Kind, Name, OriginalName, SSID, BSSID",
      ...ALLOW_LIST,
    },
    {
      keys: `CapabilityBoundingSet, AmbientCapabilities, SystemCall{Filter,Log},
        Restrict{AddressFamilies,Namespaces,FileSystems,NetworkInterfaces}`,
      signs: "~",
    },
    {
      keys: `CapabilityBoundingSet, SystemCall{Filter,Architectures}, DeviceAllow, KillOnlyUsers,
        Restrict{AddressFamilies,Namespaces,FileSystems,NetworkInterfaces}, {,Router,Prefix,Route}AllowList`,
      ...ALLOW_LIST,
    },
    { keys: "CapabilityBoundingSet", noItems: "" },
    { keys: "RestrictAddressFamilies", noItems: "none" },
    { keys: "RestrictNamespaces", noItems: "yes", notAList: /^(?:yes|no|true|false|on|off|1|0)$/ },
    { keys: "FallbackDNS, FallbackNTP", showsDefault: true },
    { keys: "CPUAffinity", repeats: "list", separators: " ," },
    {
      keys: `EnvironmentFile, Condition*, Assert*, ${TIMERS}, ${WATCHED_PATHS}, ${LISTENERS}, DeviceAllow,
        {Load,Set,Import}Credential*, SocketBind{Allow,Deny}, IO{Read,Write}{Bandwidth,IOPS}Max, IODeviceWeight,
        IODeviceLatencyTargetSec, IP{In,E}gressFilterPath, StandardInputText, OpenFile, LogFilterPatterns,
        Send{,Vendor}Option, MultiPathRoute, IPv6ProxyNDPAddress`,
      ...ONE_A_LINE,
    },
    {
      sections: "Network",
      keys: "Address, Gateway, VLAN, MACVLAN, VXLAN, IPVLAN, {MAC,IP}VTAP, MACsec, Tunnel, Xfrm",
      ...ONE_A_LINE,
    },
    { sections: "WireGuardPeer", keys: "AllowedIPs", repeats: "list", separators: ", " },
    { sections: "Files", keys: "Bind, BindReadOnly, Overlay, Inaccessible", ...ONE_A_LINE },
    { keys: "TimeoutStartSec, TimeoutStopSec", overriddenBy: { keys: "TimeoutSec", givesValue: true } },
    { keys: "StartLimitInterval, StartLimitIntervalSec", hasAliases: true },
    // An empty word, number or boolean cannot be parsed, and so changes nothing.
    {
      keys: "Type, Restart, RestartSec, Timeout{,Start,Stop}Sec, RemainAfterExit, Standard{Output,Error}, Limit[A-Z]*",
      repeats: "shadows",
      emptyResets: false,
    },
    {
      sections: "Unit, Service, Timer, Slice",
      keys: `UMask, KillSignal, WatchdogSec, NoNewPrivileges, DynamicUser, Private{Tmp,Devices,Network,Users},
        Protect{System,Home}, DefaultDependencies, StartLimit{Burst,Interval,IntervalSec}, Persistent, AccuracySec,
        RandomizedDelaySec`,
      repeats: "shadows",
      emptyResets: false,
    },
    {
      keys: "Description, User, Group, WorkingDirectory, PIDFile, Timeout*Sec, KillMode, What, Where",
      repeats: "shadows",
    },
    {
      sections: "Unit, Service, Timer, Slice",
      keys: `Memory{Min,Low,High,Max,SwapMax}, CPU{Quota,Weight}, TasksMax, Nice, SyslogIdentifier, OOMScoreAdjust,
        BusName, Slice`,
      repeats: "shadows",
    },
    { keys: "*", emptyResets: true },
  ],
  keyFamilies: [
    TIMERS,
    WATCHED_PATHS,
    LISTENERS,
    "Condition*",
    "Assert*",
    "BindPaths, BindReadOnlyPaths",
    "TimeoutSec, TimeoutStartSec, TimeoutStopSec",
    "StartLimitInterval, StartLimitIntervalSec",
    "StandardInputText, StandardInputData",
    "IOSchedulingClass, IOSchedulingPriority",
    "CPUSchedulingPolicy, CPUSchedulingPriority",
    "LoadCredential, LoadCredentialEncrypted",
    "SetCredential, SetCredentialEncrypted",
    "ReadWritePaths, ReadWriteDirectories",
    "ReadOnlyPaths, ReadOnlyDirectories",
    "InaccessiblePaths, InaccessibleDirectories",
  ],
  // The older name and the newer one set the same things.
  sectionFamilies: ["DHCP, DHCPv4"],
  separateSections: `Address, Route, NextHop, Neighbor, RoutingPolicyRule, IPv6{AddressLabel,Prefix,RoutePrefix,PREF64Prefix},
    DHCPServerStaticLease, Bridge{FDB,MDB,VLAN}, SR-IOV, WireGuardPeer, L2TPSession, MACsec*`,
};

const words = (text: string): string[] => text.split(/\s+/);

const layout: DropIns = {
  kind: "drop-ins",
  units:
    /(?:^|\.)(?:service|socket|timer|(?:auto)?mount|swap|target|path|slice|scope|container|volume|kube|pod)$/,
  searchPaths: [
    {
      holdsUnits: true,
      folders: words(`/etc/systemd/system.control /run/systemd/system.control /run/systemd/transient
        /run/systemd/generator.early /etc/systemd/system /etc/systemd/system.attached /run/systemd/system
        /run/systemd/system.attached /run/systemd/generator /usr/local/lib/systemd/system /lib/systemd/system
        /usr/lib/systemd/system /run/systemd/generator.late`),
    },
    {
      holdsUnits: true,
      folders:
        words(`~/.config/systemd/user.control ~/.config/systemd/user /etc/xdg/systemd/user /etc/systemd/user
        /run/systemd/user ~/.local/share/systemd/user /usr/local/share/systemd/user /usr/share/systemd/user
        /usr/local/lib/systemd/user /usr/lib/systemd/user`),
    },
    {
      holdsUnits: true,
      folders: words("/run/containers/systemd /etc/containers/systemd /usr/share/containers/systemd"),
    },
    { folders: inEachPrefix("systemd/network") },
    { folders: inEachPrefix("systemd") },
  ],
};

export const SYSTEMD: readonly Program[] = [
  {
    name: "Quadlet",
    dialect: "systemd",
    evidence: "source of Podman",
    files: `*.${QUADLETS}, containers/systemd/**/*.{network,pod,image,build,artifact},
      *.{container,volume,kube,pod,image,build}.d/*.conf`,
    except: ".kube, Dockerfile.*",
    syntax: {
      // A variable's name alone passes that variable on to the container.
      inspect(this: Grammar, line) {
        const isNames =
          line.rawKey === "Environment" && /^(?:(?:[A-Z_][A-Z\d_]*|\w+=[^\s"'%]*)(?: +|$))+$/.test(line.raw);
        return isNames ? undefined : systemd.inspect!.call(this, line);
      },
    },
    layout,
    facts: {
      ...facts,
      keys: [{ sections: "Network", keys: "DNS, Subnet, IPRange", ...ONE_A_LINE }, ...facts.keys!],
    },
  },
  {
    name: "systemd drop-in",
    dialect: "systemd",
    evidence: "tested with systemd 252",
    files: `*.${UNITS}.d/*.conf, systemd/*.d/*.conf, systemd/{system,user}/*.d/*.conf`,
    facts: { ...facts, keys: [oneCommand(true), ...facts.keys!] },
    layout,
  },
  {
    name: "systemd",
    dialect: "systemd",
    evidence: "tested with systemd 252",
    isUsual: true,
    files: `*.${UNITS}, systemd/*.conf`,
    except: "{,stub-}resolv.conf",
    facts,
    layout,
  },
];
