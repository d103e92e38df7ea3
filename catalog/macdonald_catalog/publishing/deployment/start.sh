#!/bin/sh
# Serves the catalog in this folder. MACDONALD_HOST and PORT choose the address.
set -eu
cd "$(dirname "$0")"
if [ ! -f macdonald.db ]; then
  echo "error: macdonald.db is missing from $(pwd)" >&2
  exit 2
fi
set --
if [ -d export ]; then
  set -- --export export
fi
exec macdonald serve --db macdonald.db --settings settings.json "$@" \
  --host "${MACDONALD_HOST:-127.0.0.1}" --port "${PORT:-8001}"
