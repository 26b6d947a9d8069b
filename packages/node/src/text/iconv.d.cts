export function requireIconv(): typeof import("iconv-lite");
