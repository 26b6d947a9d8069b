/* UTF-8 and the comparison of bytes. The engine has neither, and a loop over a file's bytes is slow in it. */
#include "host.h"

/* Returns the bytes of a typed array, or NULL after throwing. */
static const uint8_t *bytes_of(JSContext *ctx, JSValueConst array, size_t *length) {
  size_t offset, size;
  JSValue buffer = JS_GetTypedArrayBuffer(ctx, array, &offset, length, NULL);
  if (JS_IsException(buffer)) return NULL;
  const uint8_t *bytes = JS_GetArrayBuffer(ctx, &size, buffer);
  JS_FreeValue(ctx, buffer);
  return bytes ? bytes + offset : NULL;
}

/*
 * Returns the length of the character that `bytes` start with. If they start with none, returns minus the number of
 * bytes that one U+FFFD replaces, by the rules of the WHATWG Encoding Standard.
 */
static int character_length(const uint8_t *bytes, size_t available) {
  uint8_t lead = bytes[0];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  /* The range of the second byte rules out overlong forms, surrogates, and numbers beyond Unicode. */
  uint8_t lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  uint8_t highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  for (int index = 1; index < length; index++, lowest = 0x80, highest = 0xbf) {
    if ((size_t)index == available || bytes[index] < lowest || bytes[index] > highest) return -index;
  }
  return length;
}

NATIVE(decodeUtf8) {
  size_t size, at = 0, written = 0;
  const uint8_t *bytes = bytes_of(ctx, argv[0], &size);
  if (!bytes) return JS_EXCEPTION;
  for (int length; at < size && (length = character_length(bytes + at, size - at)) > 0;) at += length;
  if (at == size) return JS_NewStringLen(ctx, (const char *)bytes, size);
  /* The engine has rules of its own for invalid bytes, so it is given none. */
  char *repaired = js_malloc(ctx, size * 3);
  if (!repaired) return JS_EXCEPTION;
  for (at = 0; at < size;) {
    int length = character_length(bytes + at, size - at);
    if (length > 0) memcpy(repaired + written, bytes + at, length);
    else memcpy(repaired + written, "\xef\xbf\xbd", 3);
    written += length > 0 ? length : 3;
    at += abs(length);
  }
  JSValue text = JS_NewStringLen(ctx, repaired, written);
  js_free(ctx, repaired);
  return text;
}

NATIVE(encodeUtf8) {
  size_t size;
  const char *bytes = JS_ToCStringLen(ctx, &size, argv[0]);
  if (!bytes) return JS_EXCEPTION;
  JSValue buffer = JS_NewArrayBufferCopy(ctx, (const uint8_t *)bytes, size);
  JS_FreeCString(ctx, bytes);
  return buffer;
}

NATIVE(compareBytes) {
  size_t one_size, other_size;
  const uint8_t *one = bytes_of(ctx, argv[0], &one_size);
  const uint8_t *other = one ? bytes_of(ctx, argv[1], &other_size) : NULL;
  if (!other) return JS_EXCEPTION;
  int order = memcmp(one, other, one_size < other_size ? one_size : other_size);
  return JS_NewInt32(ctx, order != 0 ? (order > 0 ? 1 : -1) : (one_size > other_size) - (one_size < other_size));
}

void add_text_functions(JSContext *ctx, JSValueConst native) {
  EXPORT(decodeUtf8, 1);
  EXPORT(encodeUtf8, 1);
  EXPORT(compareBytes, 2);
}
