/* The system calls that the engine's `os` module lacks. Like its own, they return minus `errno` if they fail. */
#include "host.h"
#include <fcntl.h>
#include <linux/limits.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <sys/xattr.h>

#define ACCESS_ACL "system.posix_acl_access"

static int64_t to_integer(JSContext *ctx, JSValueConst value) {
  int64_t number;
  return JS_ToInt64(ctx, &number, value) ? -1 : number;
}
#define INTEGER(index) to_integer(ctx, argv[index])

/* Defines a function that makes one call. Its first `count` arguments are strings, which the call finds in `path`. */
#define SYSTEM_CALL(name, count, call)                                        \
  NATIVE(name) {                                                              \
    const char *path[2] = {"", ""};                                           \
    for (int index = 0; index < count; index++) {                             \
      if (!(path[index] = JS_ToCString(ctx, argv[index]))) return JS_EXCEPTION; \
    }                                                                         \
    int64_t result = (call);                                                  \
    if (result < 0) result = -errno;                                          \
    for (int index = 0; index < count; index++) JS_FreeCString(ctx, path[index]); \
    return JS_NewInt64(ctx, result);                                          \
  }

/* Whether an attribute is a checksum of the file, which the kernel computes anew for a new one. */
static bool is_checksum(const char *name) {
  return strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0;
}

static int copy_attribute(int from, int to, const char *name) {
  static char value[XATTR_SIZE_MAX], present[XATTR_SIZE_MAX];
  ssize_t size = fgetxattr(from, name, value, sizeof value);
  if (size < 0) return -1;
  /* A user may not be allowed to set an SELinux label, even the one that the new file has already. */
  if (fgetxattr(to, name, present, sizeof present) == size && memcmp(value, present, size) == 0) return 0;
  return fsetxattr(to, name, value, size, 0);
}

/* Copies every extended attribute. Linux keeps a file's ACL in one of them. */
static int copy_attributes(int from, int to) {
  static char names[XATTR_LIST_MAX];
  ssize_t size = flistxattr(from, names, sizeof names);
  if (size < 0 && errno != ENOTSUP) return -1;
  bool has_acl = false;
  for (ssize_t at = 0; at < size; at += strlen(names + at) + 1) {
    if (strcmp(names + at, ACCESS_ACL) == 0) has_acl = true;
    else if (!is_checksum(names + at) && copy_attribute(from, to, names + at) < 0) return -1;
  }
  /* The ACL comes last, because it may take away the permission to set the others. */
  if (has_acl) return copy_attribute(from, to, ACCESS_ACL);
  /* The new file may have inherited an ACL from its folder. */
  if (fgetxattr(to, ACCESS_ACL, NULL, 0) < 0) return errno == ENODATA || errno == ENOTSUP ? 0 : -1;
  return fremovexattr(to, ACCESS_ACL);
}

static int64_t seconds_since_boot(void) {
  struct sysinfo info;
  return sysinfo(&info) < 0 ? -1 : info.uptime;
}

/* The machine's memory, or less if `ulimit -v` or `ulimit -d` says so. */
static int64_t memory_size(void) {
  struct sysinfo info;
  struct rlimit limit;
  if (sysinfo(&info) < 0) return -1;
  uint64_t size = (uint64_t)info.totalram * info.mem_unit;
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < size) size = limit.rlim_cur;
  if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur < size) size = limit.rlim_cur;
  return size;
}

SYSTEM_CALL(access, 1, access(path[0], INTEGER(1)))
SYSTEM_CALL(link, 2, link(path[0], path[1]))
SYSTEM_CALL(unlink, 1, unlink(path[0]))
SYSTEM_CALL(rmdir, 1, rmdir(path[0]))
SYSTEM_CALL(fsync, 0, fsync(INTEGER(0)))
SYSTEM_CALL(fchmod, 0, fchmod(INTEGER(0), INTEGER(1)))
SYSTEM_CALL(fchown, 0, fchown(INTEGER(0), INTEGER(1), INTEGER(2)))
SYSTEM_CALL(ftruncate, 0, ftruncate(INTEGER(0), INTEGER(1)))
SYSTEM_CALL(copyAttributes, 0, copy_attributes(INTEGER(0), INTEGER(1)))
SYSTEM_CALL(closeOnExec, 0, fcntl(INTEGER(0), F_SETFD, FD_CLOEXEC))
SYSTEM_CALL(getuid, 0, getuid())
SYSTEM_CALL(geteuid, 0, geteuid())
SYSTEM_CALL(uptime, 0, seconds_since_boot())
SYSTEM_CALL(memorySize, 0, memory_size())

NATIVE(fstat) {
  struct stat stats;
  if (fstat(INTEGER(0), &stats) < 0) return JS_NewInt32(ctx, -errno);
  JSValue result = JS_NewObject(ctx);
#define FIELD(name, value) JS_SetPropertyStr(ctx, result, #name, JS_NewFloat64(ctx, value))
  FIELD(dev, stats.st_dev);
  FIELD(ino, stats.st_ino);
  FIELD(mode, stats.st_mode);
  FIELD(nlink, stats.st_nlink);
  FIELD(uid, stats.st_uid);
  FIELD(gid, stats.st_gid);
  FIELD(size, stats.st_size);
  FIELD(mtime, stats.st_mtim.tv_sec * 1000 + stats.st_mtim.tv_nsec / 1000000);
  return result;
}

/* Turns an array of strings into a list for `exec`. It is never freed, as a command starts few programs. */
static char **to_strings(JSContext *ctx, JSValueConst array) {
  int64_t count = to_integer(ctx, JS_GetPropertyStr(ctx, array, "length"));
  char **strings = js_mallocz(ctx, (count + 1) * sizeof *strings);
  for (int64_t index = 0; strings && index < count; index++) {
    if (!(strings[index] = (char *)JS_ToCString(ctx, JS_GetPropertyUint32(ctx, array, index)))) return NULL;
  }
  return strings;
}

/* The engine's `exec` cannot start a session, and reports a program that is missing as one that exited with 127. */
NATIVE(spawn) {
  char **args = to_strings(ctx, argv[0]), **env = to_strings(ctx, argv[1]);
  const char *folder = JS_ToCString(ctx, argv[2]);
  if (!args || !env || !folder) return JS_EXCEPTION;
  /* The child sends `errno` through this pipe if it fails. A successful `exec` closes it. */
  int report[2], failure = 0;
  if (pipe2(report, O_CLOEXEC) < 0) return JS_NewInt32(ctx, -errno);
  pid_t pid = fork();
  if (pid == 0) {
    bool is_ready = (!JS_ToBool(ctx, argv[3]) || setsid() >= 0) && (!*folder || chdir(folder) == 0);
    for (int stream = 0; stream <= 2; stream++) is_ready = is_ready && dup2(INTEGER(4 + stream), stream) >= 0;
    environ = env;
    if (is_ready) execvp(args[0], args);
    _exit(write(report[1], &errno, sizeof errno) < 0 ? 126 : 127);
  }
  if (pid < 0) failure = errno;
  close(report[1]);
  if (pid > 0 && read(report[0], &failure, sizeof failure) > 0) waitpid(pid, NULL, 0);
  close(report[0]);
  return JS_NewInt32(ctx, failure ? -failure : pid);
}

NATIVE(hostname) {
  struct utsname names;
  return JS_NewString(ctx, uname(&names) < 0 ? "" : names.nodename);
}

void add_system_calls(JSContext *ctx, JSValueConst native) {
  EXPORT(access, 2);
  EXPORT(link, 2);
  EXPORT(unlink, 1);
  EXPORT(rmdir, 1);
  EXPORT(fsync, 1);
  EXPORT(fchmod, 2);
  EXPORT(fchown, 3);
  EXPORT(ftruncate, 2);
  EXPORT(copyAttributes, 2);
  EXPORT(closeOnExec, 1);
  EXPORT(spawn, 7);
  EXPORT(getuid, 0);
  EXPORT(geteuid, 0);
  EXPORT(uptime, 0);
  EXPORT(memorySize, 0);
  EXPORT(fstat, 1);
  EXPORT(hostname, 0);
}
