{{/* Each helper takes a dict of "root" and "part", such as ingest or tracking. */}}

{{- define "sorami.name" -}}
{{ .root.Release.Name }}-{{ .part }}
{{- end }}

{{- define "sorami.selector" -}}
app.kubernetes.io/name: sorami
app.kubernetes.io/instance: {{ .root.Release.Name | quote }}
app.kubernetes.io/component: {{ .part }}
{{- end }}

{{- define "sorami.metadata" -}}
name: {{ include "sorami.name" . }}
labels:
  {{- include "sorami.selector" . | nindent 2 }}
  app.kubernetes.io/version: {{ .root.Chart.AppVersion | quote }}
  app.kubernetes.io/managed-by: {{ .root.Release.Service }}
{{- end }}

{{/* A pod's spec, up to its one container's environment. The part is ingest or tracking. */}}
{{- define "sorami.pod" -}}
{{- $own := get .root.Values .part }}
{{- $images := .root.Values.images }}
{{- $tls := and (eq .part "tracking") .root.Values.database.authoritySecret -}}
automountServiceAccountToken: false
# A Service named kafka would otherwise add variables that are read as Kafka's settings.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  seccompProfile: {type: RuntimeDefault}
imagePullSecrets: {{ toJson $images.pullSecrets }}
nodeSelector: {{ toJson $own.nodeSelector }}
tolerations: {{ toJson $own.tolerations }}
volumes:
  - name: tmp
    # A map file of up to 2,000 MB passes through it.
    emptyDir: {sizeLimit: 2304Mi}
  {{- if $tls }}
  - name: database-ca
    secret:
      secretName: {{ $tls | quote }}
      items: [{key: ca.crt, path: ca.crt}]
  {{- end }}
  {{- range $own.volumes }}
  - {{ toJson . }}
  {{- end }}
containers:
  - name: {{ .part }}
    image: "{{ $images.repository }}/sorami-{{ .part }}-service:{{ $images.tag | default .root.Chart.AppVersion }}"
    imagePullPolicy: {{ $images.pullPolicy }}
    resources: {{ toJson $own.resources }}
    securityContext:
      readOnlyRootFilesystem: true
      allowPrivilegeEscalation: false
      capabilities: {drop: [ALL]}
    volumeMounts:
      - {name: tmp, mountPath: /tmp}
      {{- if $tls }}
      - {name: database-ca, mountPath: /etc/sorami/database, readOnly: true}
      {{- end }}
      {{- range $own.volumeMounts }}
      - {{ toJson . }}
      {{- end }}
    env:
      {{- include "sorami.environment" . | trim | nindent 6 }}
{{- end }}
