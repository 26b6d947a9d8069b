/* Starts the engine, runs the host's JavaScript, and gives it control over the engine itself. */
#include "host.h"
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>

#define MIB (1024 * 1024)

/* The engine can load shared libraries. We never do, and `dlopen` in a static program needs glibc's own files. */
void *__wrap_dlopen(UNUSED const char *path, UNUSED int flags) { return NULL; }

static JSValue load_chunk(JSContext *ctx, const char *name) {
  for (const struct chunk *chunk = chunks; chunk->name; chunk++) {
    if (strcmp(chunk->name, name) != 0) continue;
    JSValue script = JS_ReadObject(ctx, chunk->bytecode, *chunk->size, JS_READ_OBJ_BYTECODE);
    return JS_IsException(script) ? script : JS_EvalFunction(ctx, script);
  }
  return JS_ThrowReferenceError(ctx, "the standalone command has no module %s", name);
}

NATIVE(loadChunk) {
  const char *name = JS_ToCString(ctx, argv[0]);
  if (!name) return JS_EXCEPTION;
  JSValue chunk = load_chunk(ctx, name);
  JS_FreeCString(ctx, name);
  return chunk;
}

NATIVE(limitMemory) {
  int64_t bytes;
  if (JS_ToInt64(ctx, &bytes, argv[0])) return JS_EXCEPTION;
  JS_SetMemoryLimit(JS_GetRuntime(ctx), bytes);
  return JS_UNDEFINED;
}

static volatile sig_atomic_t was_interrupted;
static void note_interrupt(UNUSED int number) { was_interrupted = 1; }
static int should_stop(UNUSED JSRuntime *runtime, UNUSED void *data) { return was_interrupted; }

NATIVE(runUntilSigint) {
  struct sigaction previous, noting = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &noting, &previous);
  JSValue result = JS_Call(ctx, argv[0], JS_UNDEFINED, 0, NULL);
  sigaction(SIGINT, &previous, NULL);
  if (!was_interrupted) return result;
  was_interrupted = 0;
  /* What the engine throws to stop a script cannot be caught, so it is replaced. */
  JS_FreeValue(ctx, JS_IsException(result) ? JS_GetException(ctx) : result);
  return JS_Throw(ctx, JS_DupValue(ctx, argv[1]));
}

static void do_nothing(UNUSED int number) {}

/* Does what Node does before it runs a script. */
static void prepare_process(void) {
  /* If a standard stream is closed, the next file opened would get its number, and our messages with it. */
  for (int stream = 0; stream <= 2; stream++) {
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0 && open("/", O_PATH) < 0) exit(4);
  }
  /* A write should fail instead of killing us. Unlike SIG_IGN, a handler does not pass to programs that we start. */
  signal(SIGPIPE, do_nothing);
  signal(SIGXFSZ, do_nothing);
}

/* Beyond this depth the engine throws. The rest of the stack is for the arguments, the environment and libc. */
static size_t usable_stack(void) {
  struct rlimit limit;
  bool is_small = getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < 8 * MIB;
  return (is_small ? limit.rlim_cur : 8 * MIB) / 8 * 5;
}

/* The arguments as /proc/self/cmdline has them: each is followed by a zero byte. */
static JSValue command_line(JSContext *ctx, int argc, char **argv) {
  char *bytes;
  size_t size;
  FILE *stream = open_memstream(&bytes, &size);
  if (!stream) exit(4);
  for (int index = 0; index < argc; index++) fwrite(argv[index], strlen(argv[index]) + 1, 1, stream);
  if (fclose(stream) != 0) exit(4);
  JSValue buffer = JS_NewArrayBufferCopy(ctx, (uint8_t *)bytes, size);
  free(bytes);
  return buffer;
}

/* Ends the process if the host itself has thrown. 4 is the command's status for an unexpected failure. */
static JSValue or_exit(JSContext *ctx, JSValue value) {
  if (!JS_IsException(value)) return value;
  js_std_dump_error(ctx);
  exit(4);
}

int main(int argc, char **argv) {
  prepare_process();
  JSRuntime *runtime = JS_NewRuntime();
  JSContext *ctx = runtime ? JS_NewContext(runtime) : NULL;
  if (!ctx) return 4;
  JS_SetMaxStackSize(runtime, usable_stack());
  /* Reference counting frees most garbage, so an ordinary run ends before cycles are worth looking for. */
  JS_SetGCThreshold(runtime, 8 * MIB);
  JS_SetCanBlock(runtime, true);
  JS_SetInterruptHandler(runtime, should_stop, NULL);
  js_std_init_handlers(runtime);
  js_init_module_os(ctx, "os");
  js_init_module_std(ctx, "std");

  JSValue native = JS_NewObject(ctx);
  EXPORT(loadChunk, 1);
  EXPORT(limitMemory, 1);
  EXPORT(runUntilSigint, 2);
  add_system_calls(ctx, native);
  add_text_functions(ctx, native);
  JS_SetPropertyStr(ctx, native, "commandLine", command_line(ctx, argc, argv));
  JS_SetPropertyStr(ctx, JS_GetGlobalObject(ctx), "NATIVE", native);
  const char imports[] = "import * as os from 'os'; import * as std from 'std'; globalThis.ENGINE = { os, std };";
  or_exit(ctx, JS_Eval(ctx, imports, sizeof imports - 1, "imports", JS_EVAL_TYPE_MODULE));

  JSValue exports = JS_NewObject(ctx);
  or_exit(ctx, JS_Call(ctx, or_exit(ctx, load_chunk(ctx, "host")), JS_UNDEFINED, 1, &exports));
  js_std_loop(ctx);
  JSValue finish = JS_GetPropertyStr(ctx, exports, "finish");
  int status = 4;
  JS_ToInt32(ctx, &status, or_exit(ctx, JS_Call(ctx, finish, JS_UNDEFINED, 0, NULL)));
  /* Nothing is freed: ending the process does that sooner. */
  return status;
}
