apiVersion: 1
providers:
  - name: winch-twin
    type: file
    options: { path: /etc/grafana/provisioning/dashboards }
