# Secrets are given by name, and must exist in the release's namespace. The chart makes none.

images:
  # The prefix of sorami-ingest-service and sorami-tracking-service, with your registry.
  repository: sorami
  # By default the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# Keys station-secret and pseudonym-secret, each 32 random bytes or more. Never change them.
secret: sorami

kafka:
  bootstrapServers: kafka:9093
  securityProtocol: SASL_SSL
  saslMechanism: SCRAM-SHA-512
  # Key ca.crt. Leave it empty for a public authority.
  authoritySecret: ""
  # Key sasl.jaas.config.
  ingestSecret: sorami-ingest
  trackingSecret: sorami-tracking

# A job, as the ingest user, makes the topics that are missing and sets the retention of those that exist.
topics:
  create: true
  partitions: 6
  replicas: 3

# What goes into station files.
stations:
  bootstrapServers: stations.example.org:9094
  securityProtocol: SASL_SSL
  saslMechanism: SCRAM-SHA-512
  # Key ca.crt. Leave it empty for a public authority.
  authoritySecret: ""
  # For a Kafka that lets Sorami create no users. The admin then gives each station's at enrolment.
  suppliedAccounts: false

database:
  # HOST:PORT/DATABASE
  address: postgres:5432/sorami
  # Keys username and password. The owner runs the migrations, and the user must be another role,
  # or it could rewrite the audit log.
  userSecret: sorami-database-user
  ownerSecret: sorami-database-owner
  # Key ca.crt. Empty turns TLS off.
  authoritySecret: sorami-database-ca
  # The size of PostgreSQL's volume, in whole GB. Without it, the database's free space is unknown.
  diskGb: null

oidc:
  issuer: https://login.example.org/realms/sorami
  # Where the service reaches the issuer, if not where browsers do.
  backChannelUrl: ""
  clientId: sorami
  # Key client-secret and, with manageAccounts, directory-secret.
  secret: sorami-oidc
  # Lets admins manage accounts in the dashboard. It needs Keycloak with Sorami's realm.
  manageAccounts: true

# Both services take the same values. "settings" are the environment variables of
# docs/configuration.md; "volumes" and "volumeMounts" can bring in map tiles or a Java trust store.
ingest:
  replicas: 2
  # A replica past topics.partitions stands idle.
  autoscaling: {enabled: false, maxReplicas: 6, cpuPercent: 70}
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 1Gi}
  javaOptions: -XX:MaxRAMPercentage=50 -XX:+UseParallelGC -XX:+ExitOnOutOfMemoryError
  settings: {}
  volumes: []
  volumeMounts: []
  nodeSelector: {}
  tolerations: []

tracking:
  replicas: 2
  autoscaling: {enabled: false, maxReplicas: 6, cpuPercent: 70}
  resources:
    requests: {cpu: "1", memory: 1536Mi}
    limits: {memory: 1536Mi}
  javaOptions: -XX:MaxRAMPercentage=50 -XX:+UseParallelGC -XX:+ExitOnOutOfMemoryError
  settings: {}
  volumes: []
  volumeMounts: []
  nodeSelector: {}
  tolerations: []

# A route of the Gateway API. Turn the Ingress off with it, or have both while you move.
httpRoute:
  enabled: false
  # HTTPS listeners only, such as [{name: public, namespace: gateways, sectionName: https}].
  parentRefs: []
  host: sorami.example.org
  annotations: {}
  # For a whole response. "feeds" are the WebSocket and the CSV feed, and 0s is no limit. Leave both
  # empty for a gateway that refuses a route with timeouts, and set them in its own way.
  timeouts: {feeds: 0s, others: 5m}

# For a cluster with no Gateway.
ingress:
  enabled: true
  className: nginx
  host: sorami.example.org
  # A kubernetes.io/tls Secret. Empty takes the controller's own certificate.
  tlsSecret: sorami-tls
  # Any controller must pass WebSockets, unbuffered feeds, 10 MB bodies and 16 KB of cookies.
  annotations:
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "3600"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-buffer-size: 16k
    nginx.ingress.kubernetes.io/proxy-body-size: 50m

networkPolicy:
  enabled: true
  # The namespaces that may connect. The first is where the gateway's proxies run: by default, beside
  # each Gateway of httpRoute.parentRefs.
  gatewayNamespace: ""
  ingressNamespace: ingress-nginx
  monitoringNamespace: monitoring
  # Besides DNS. The first is for both services. The second is for tracking-service: PostgreSQL, the
  # OIDC provider, webhooks and tile servers.
  kafkaPorts: [9093]
  trackingPorts: [5432, 443]

# Needs the Prometheus operator.
serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}

# Alert rules on what the ServiceMonitor collects. docs/kubernetes.md lists them.
prometheusRule:
  enabled: false
  # What your Prometheus's ruleSelector asks for.
  labels: {}
  # Alerts to leave out, by name.
  disabled: []
  thresholds:
    # An alert fires above these. Users see a banner above 5 s and 60 s.
    liveDelayS: 5
    historyDelayS: 60
    backupAgeHours: 26
    stationsThrottled: 0
    rowsSetAside: 0
    unreadableRecords: 0
    # An alert fires below these.
    diskLowPercent: 20
    diskAlmostFullPercent: 10
    diskDaysLeft: 7
