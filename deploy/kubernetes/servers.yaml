apiVersion: apps/v1
kind: StatefulSet
metadata: { name: redis }
spec:
  replicas: 1
  serviceName: redis
  selector: { matchLabels: { app: redis } }
  template:
    metadata: { labels: { app: redis, tier: database } }
    spec:
      containers:
        - name: main
          image: redis:7-alpine
          command: [sh, /opt/servers/redis.sh]
          readinessProbe:
            exec: { command: [sh, /opt/servers/redis.sh, ready] }
            timeoutSeconds: 5
          resources:
            requests: { cpu: 250m, memory: 256Mi }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: servers, mountPath: /opt/servers }
      volumes:
        - { name: servers, configMap: { name: servers } }
        - { name: secrets, secret: { secretName: redis } }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 10Gi } }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: influxdb }
spec:
  replicas: 1
  serviceName: influxdb
  selector: { matchLabels: { app: influxdb } }
  template:
    metadata: { labels: { app: influxdb, tier: database } }
    spec:
      containers:
        - name: main
          image: influxdb:1.8
          command: [sh, /opt/servers/influxdb.sh]
          readinessProbe:
            exec: { command: [sh, /opt/servers/influxdb.sh, ready] }
            timeoutSeconds: 5
          resources:
            requests: { cpu: 250m, memory: 1Gi }
          volumeMounts:
            - { name: data, mountPath: /var/lib/influxdb }
            - { name: servers, mountPath: /opt/servers }
      volumes:
        - { name: servers, configMap: { name: servers } }
        - { name: secrets, secret: { secretName: influxdb } }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 100Gi } }
