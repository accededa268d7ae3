apiVersion: 1
datasources:
  # The dashboards find the data source by this uid.
  - uid: egmon-prometheus
    name: egmon
    type: prometheus
    access: proxy
    url: $PROMETHEUS_URL
    jsonData:
      timeInterval: 2s
