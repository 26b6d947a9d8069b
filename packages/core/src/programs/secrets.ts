import { matchPath } from "../globs.ts";

/**
 * The files that hold passwords or tokens, apart from those whose row says `holdsSecrets`. These have no row, or
 * share one with a file that all users have to read, as `.npmrc` does with `/etc/npmrc`.
 */
const SECRET_FILES = `.npmrc, .npmrc.*, .yarnrc, .pnpmrc, .config/pnpm/{rc,auth.ini}, .pip/pip.conf, .config/pip/pip.conf,
  .gradle/gradle.properties, .hgrc, .config/hg/hgrc, .aws/config, .s3cfg, .boto, .ossutilconfig, .oci/config,
  .azure/config, .databrickscfg, .snowsql/config, .edgerc, .odbc.ini, .envrc, .envrc.*, .dev.vars, .dev.vars.*,
  .msmtprc, .offlineimaprc, .oscrc, osc/oscrc, .transifexrc, .sentryclirc, .wakatime.cfg, .pgclirc, .myclirc,
  airflow.cfg, sabnzbd.ini, sssd.conf, sssd/conf.d/*.conf, wpa_supplicant*.conf, *.keyring, .smbcredentials,
  credentials, .credentials, {credentials,secrets}.{ini,conf,cfg,properties}`;

export const isSecretFile = (path: string): boolean =>
  matchPath(SECRET_FILES, path.replaceAll("\\", "/")) !== undefined;
