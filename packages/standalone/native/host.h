#ifndef HOST_H
#define HOST_H

#define _GNU_SOURCE
#include <errno.h>
#include <quickjs-libc.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* One bundled CommonJS file, compiled to bytecode. The build writes the table, and ends it with a null name. */
struct chunk {
  const char *name;
  const uint8_t *bytecode;
  const uint32_t *size;
};
extern const struct chunk chunks[];

/* Starts a function that JavaScript can call. `src/engine.ts` describes each of them. */
#define NATIVE(name) \
  static JSValue js_##name(JSContext *ctx, UNUSED JSValueConst self, UNUSED int argc, UNUSED JSValueConst *argv)
#define UNUSED __attribute__((unused))

/* Adds such a function to the object `native`. The engine pads missing arguments with `undefined` up to `count`. */
#define EXPORT(name, count) JS_SetPropertyStr(ctx, native, #name, JS_NewCFunction(ctx, js_##name, #name, count))

void add_system_calls(JSContext *ctx, JSValueConst native);
void add_text_functions(JSContext *ctx, JSValueConst native);

#endif
