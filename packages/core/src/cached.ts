/** Wraps a function so that it runs once for each object. The result is kept for as long as the object lives. */
export function cachedPerObject<Key extends object, Value extends object>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    let value = values.get(key);
    if (!value) values.set(key, (value = compute(key)));
    return value;
  };
}

/** Like `cachedPerObject`, for a result that an edit of the tree outdates. */
export function cachedUntilEdit<Tree extends { readonly version: number }, Value>(
  compute: (tree: Tree) => Value,
): (tree: Tree) => Value {
  const values = new WeakMap<Tree, readonly [version: number, value: Value]>();
  return (tree) => {
    let cached = values.get(tree);
    if (cached?.[0] !== tree.version) values.set(tree, (cached = [tree.version, compute(tree)]));
    return cached[1];
  };
}
