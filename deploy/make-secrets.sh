#!/bin/sh
# Makes the secrets for Compose and Kubernetes, and keeps those that exist: make-secrets.sh [FOLDER]
set -eu

folder=${1:-$(dirname "$0")/secrets}
mkdir -p "$folder"
cd "$folder"
# The folder keeps other people out. Its files must be readable, since each container runs as another user.
chmod 700 .
umask 022
echo '*' >.gitignore

keep() { [ -s "$1" ] || printf %s "$2" >"$1"; }

for name in admin-token redis-password influx-password influx-reader-password grafana-password; do
  keep "$name" "$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')"
done
keep redis-url "redis://:$(cat redis-password)@redis:6379"
keep influx-url "http://winch:$(cat influx-password)@influxdb:8086"
echo "The secrets are in $folder."
