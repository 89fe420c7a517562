#!/bin/sh
# Starts Redis in its container, or with `ready` tells whether it has loaded its data.
set -eu

password=$(cat /run/secrets/redis-password)

if [ "${1:-}" = ready ]; then
  [ "$(REDISCLI_AUTH=$password redis-cli -p 6379 ping)" = PONG ]
  exit
fi

# On standard input, the password stays out of the list of processes.
# An acknowledgement to a machine rests on `appendfsync always` and `noeviction`.
exec redis-server - <<SETTINGS
bind 0.0.0.0
port 6379
requirepass $password
dir /data
appendonly yes
appendfsync always
maxmemory-policy noeviction
save ""
SETTINGS
