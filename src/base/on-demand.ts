declare const IS_BUNDLED: true | undefined;

/**
 * A large package that few runs need. The returned function loads it on its first call, as `require` gives it.
 * Write the name as a literal: scripts/bundle.js looks for these calls and makes a file of dist/on-demand/ for each.
 */
export function onDemand<Package>(name: string): () => Package {
  let loaded: Package | undefined;
  return () => {
    // Importing node:module would load Node's ES module loader for every command.
    const { createRequire } = process.getBuiltinModule('node:module');
    loaded ??= createRequire(import.meta.filename)(
      typeof IS_BUNDLED === 'undefined' ? name : `./on-demand/${name}.cjs`,
    );
    return loaded as Package;
  };
}
