apiVersion: v2
name: sorami
description: Sorami's two services, against an existing Kafka, PostgreSQL and OIDC provider
type: application
version: 0.8.0
appVersion: 0.8.0
