# Added to every StatefulSet. Each has one container, named `main`.
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: any }
spec:
  podManagementPolicy: Parallel
  template:
    spec:
      # Kubernetes would otherwise turn a Service named winch-twin-http into WINCH_TWIN_HTTP_PORT=tcp://...
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      volumes:
        - { name: tmp, emptyDir: {} }
      containers:
        - name: main
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: secrets, mountPath: /run/secrets, readOnly: true }
            - { name: tmp, mountPath: /tmp }
