# Added to each of winch-twin's own StatefulSets.
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: any }
spec:
  template:
    metadata:
      labels: { tier: service }
    spec:
      volumes:
        - { name: secrets, secret: { secretName: services } }
      containers:
        - name: main
          image: winch-twin
          env:
            - name: ORDINAL
              valueFrom:
                fieldRef: { fieldPath: "metadata.labels['apps.kubernetes.io/pod-index']" }
            - { name: WINCH_TWIN_REDIS_URL_FILE, value: /run/secrets/redis-url }
            - { name: WINCH_TWIN_INFLUX_URL_FILE, value: /run/secrets/influx-url }
            - { name: WINCH_TWIN_ADMIN_TOKEN_FILE, value: /run/secrets/admin-token }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 1Gi }
          # /healthz also fails while a database is away, which no restart of this pod would mend.
          livenessProbe:
            tcpSocket: { port: 8080 }
            initialDelaySeconds: 60
