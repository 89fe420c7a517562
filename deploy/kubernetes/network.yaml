apiVersion: v1
kind: Namespace
metadata:
  name: winch-twin
  labels: { pod-security.kubernetes.io/enforce: restricted }
---
apiVersion: v1
kind: Service
metadata: { name: api }
spec:
  selector: { app: api }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: v1
kind: Service
metadata: { name: ingest }
spec:
  selector: { app: ingest }
  ports: [{ name: mqtt, port: 1883 }]
---
apiVersion: v1
kind: Service
metadata: { name: redis }
spec:
  selector: { app: redis }
  ports: [{ name: redis, port: 6379 }]
---
apiVersion: v1
kind: Service
metadata: { name: influxdb }
spec:
  selector: { app: influxdb }
  ports: [{ name: http, port: 8086 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: databases }
spec:
  podSelector: { matchLabels: { tier: database } }
  policyTypes: [Ingress]
  ingress:
    - from: [{ podSelector: { matchLabels: { tier: service } } }]
