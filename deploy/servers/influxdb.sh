#!/bin/sh
# Starts InfluxDB in its container, or with `ready` tells whether its database and users are there.
set -eu

# Passwords go in on standard input, to stay out of the list of processes.
query() {
  curl --silent --fail --output /dev/null --config - http://127.0.0.1:8086/query <<REQUEST
user = "$1:$2"
data-urlencode = "q=$3"
REQUEST
}

admin=$(cat /run/secrets/influx-password)
reader=$(cat /run/secrets/influx-reader-password)

if [ "${1:-}" = ready ]; then
  query reader "$reader" 'SHOW MEASUREMENTS ON winch_twin LIMIT 1'
  exit
fi

# A new store forbids everything but the making of its first admin. Repeating these statements changes nothing.
set_up() {
  until query winch "$admin" "CREATE USER winch WITH PASSWORD '$admin' WITH ALL PRIVILEGES"; do
    sleep 1
    kill -0 $$ 2>/dev/null # gives up once the server has ended
  done
  query winch "$admin" 'CREATE DATABASE winch_twin'
  query winch "$admin" "CREATE USER reader WITH PASSWORD '$reader'"
  query winch "$admin" 'GRANT READ ON winch_twin TO reader'
}
set_up &

exec influxd run -config "$(dirname "$0")/influxdb.conf"
