#!/usr/bin/env bash
# Installs the committed tree in each supported way. Each install must be quiet and small, and must build a framework.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export npm_config_prefer_offline=true npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false
export npm_config_loglevel=warn XDG_CACHE_HOME="$scratch/cache"
max_kib=9765 # 10 MB

fail() {
  echo "failed: $1" >&2
  exit 1
}

# Usage: installs NAME PREFIX NPM_ARGUMENT...
installs() {
  local name=$1 prefix=$scratch/$2 folder kib executable
  shift 2
  mkdir -p "$prefix"
  (cd "$prefix" && npm install --prefix "$prefix" "$@" >/dev/null 2>"$scratch/errors") || fail "$name: $(cat "$scratch/errors")"
  # npm gives these notes about every package that comes from git, or that has a prepare script.
  if grep -vE 'skipping integrity check for git|^npm warn install-scripts' "$scratch/errors" >&2; then
    fail "$name is not quiet"
  fi
  kib=$(du -sk "$prefix" | cut -f1)
  [ "$kib" -le "$max_kib" ] || fail "$name takes $kib KiB"

  executable=$prefix/node_modules/.bin/forgent-wizard
  [ -e "$executable" ] || executable=$prefix/bin/forgent-wizard
  folder=$(mktemp -d "$scratch/empty.XXXX")
  printf 'Caf\xe9, in Windows-1252' >"$folder/notes.txt"
  (cd "$folder" && "$executable" build demo --goal DIAGNOSE_ROOT_CAUSE --context notes.txt --offline --strict >/dev/null)
  grep -q '^Café, in' "$folder/output/demo/00_PERSONA.md"
  grep -q 'INSERT YOUR SPECIFIC REQUEST HERE' "$folder/output/demo/01_PROMPT_TEMPLATE.md"
  echo "ok: $name, $kib KiB"
}

(cd "$repository" && npm pack --pack-destination "$scratch" >/dev/null)
installs 'packed tarball' tarball "$scratch"/forgent-wizard-*.tgz

cat >"$scratch/tarball/use.mts" <<'END'
import { type Framework, openWorkspace, UserError } from 'forgent-wizard';
const built: Framework = await openWorkspace().build('x', { goal: 'G' });
export const hint: string | undefined = new UserError(built.persona).hint;
// @ts-expect-error
openWorkspace().preview(1);
END
(cd "$scratch/tarball" && node "$repository/node_modules/typescript/bin/tsc" --strict --noEmit --module nodenext use.mts)
echo 'ok: the types, with no other package'

installs 'install from git' git "git+file://$repository"
for attempt in install upgrade; do
  installs "global $attempt from git" global --global "git+file://$repository"
done
