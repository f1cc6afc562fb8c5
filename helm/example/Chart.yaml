apiVersion: v2
name: sorami-example
description: Kafka, PostgreSQL and Keycloak for Sorami, through Strimzi, CloudNativePG and the Keycloak operator
type: application
version: 0.8.0
