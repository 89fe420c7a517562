# An instance's share is its pod's ordinal, over a count that must equal `replicas`. Change the two together.
# The api and ingest are ready once they listen, since both still have work to do while InfluxDB is away.
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: api, labels: { tier: service } }
spec:
  replicas: 1
  serviceName: api
  selector: { matchLabels: { app: api } }
  template:
    metadata: { labels: { app: api } }
    spec:
      containers:
        - name: main
          args: [serve, api]
          readinessProbe: { tcpSocket: { port: 8080 } }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: ingest, labels: { tier: service } }
spec:
  replicas: 2
  serviceName: ingest
  selector: { matchLabels: { app: ingest } }
  template:
    metadata: { labels: { app: ingest } }
    spec:
      containers:
        - name: main
          args: [serve, ingest, --share, $(ORDINAL)/2]
          readinessProbe: { tcpSocket: { port: 8080 } }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: historian, labels: { tier: service } }
spec:
  replicas: 1
  serviceName: historian
  selector: { matchLabels: { app: historian } }
  template:
    metadata: { labels: { app: historian } }
    spec:
      containers:
        - name: main
          args: [serve, historian, --share, $(ORDINAL)/1]
          readinessProbe: { httpGet: { path: /healthz, port: 8080 }, timeoutSeconds: 5 }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: twin, labels: { tier: service } }
spec:
  replicas: 2
  serviceName: twin
  selector: { matchLabels: { app: twin } }
  template:
    metadata: { labels: { app: twin } }
    spec:
      containers:
        - name: main
          args: [serve, twin, --share, $(ORDINAL)/2]
          readinessProbe: { httpGet: { path: /healthz, port: 8080 }, timeoutSeconds: 5 }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: fatigue, labels: { tier: service } }
spec:
  replicas: 2
  serviceName: fatigue
  selector: { matchLabels: { app: fatigue } }
  template:
    metadata: { labels: { app: fatigue } }
    spec:
      containers:
        - name: main
          args: [serve, fatigue, --share, $(ORDINAL)/2]
          readinessProbe: { httpGet: { path: /healthz, port: 8080 }, timeoutSeconds: 5 }
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: planner, labels: { tier: service } }
spec:
  replicas: 1
  serviceName: planner
  selector: { matchLabels: { app: planner } }
  template:
    metadata: { labels: { app: planner } }
    spec:
      containers:
        - name: main
          args: [serve, planner, --share, $(ORDINAL)/1]
          readinessProbe: { httpGet: { path: /healthz, port: 8080 }, timeoutSeconds: 5 }
