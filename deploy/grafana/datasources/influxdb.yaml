apiVersion: 1
datasources:
  - name: winch-twin
    uid: winch-twin
    type: influxdb
    access: proxy
    url: http://influxdb:8086
    user: reader
    jsonData: { dbName: winch_twin, httpMode: POST, timeInterval: 100ms }
    secureJsonData:
      password: $__file{/run/secrets/influx-reader-password}
