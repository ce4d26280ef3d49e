# Put PRECAST_QA_URL and POSTGRES_PASSWORD in deploy/.env, then: docker compose -f deploy/compose.yaml up -d --build
name: precast-qa

x-app: &app
  build:
    context: ..
    dockerfile: deploy/Dockerfile
    args:
      BASE_IMAGE: ${IMAGE_PREFIX:-}python:3.11-slim
      PIP_INDEX_URL: ${PIP_INDEX_URL:-}
  restart: unless-stopped
  init: true
  env_file: .env
  environment:
    PRECAST_QA_URL: ${PRECAST_QA_URL:?the address that people type, such as https://qa.example.com}
    DATABASE_URL: postgres://precast:${POSTGRES_PASSWORD:?letters and digits}@postgres/precast
    REDIS_URL: redis://redis:6379/0
    # Only the proxy is published, so whatever reaches the web processes has come through it.
    PRECAST_QA_PROXIES: "*"
    PRECAST_QA_BACKUP_DIR: /backups
    PRECAST_QA_LOG_FORMAT: json
    PRECAST_QA_LOG_LEVEL: info
  volumes:
    - data:/data
    - ${BACKUP_FOLDER:-backups}:/backups
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_started}

services:
  web:
    <<: *app
    command: [serve, --web-only, --host, 0.0.0.0]
    deploy: {replicas: 2}
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      start_period: 2m

  worker:
    <<: *app
    command: [worker, --processes, "2"]
    stop_grace_period: 1m

  beat:
    <<: *app
    command: [beat]

  postgres:
    image: ${IMAGE_PREFIX:-}postgres:15
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: precast
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, precast]
      interval: 5s
      retries: 20

  redis:
    image: ${IMAGE_PREFIX:-}redis:7
    restart: unless-stopped
    # Jobs are rows in PostgreSQL, so Redis has nothing worth keeping.
    command: [redis-server, --save, ""]

  proxy:
    image: ${IMAGE_PREFIX:-}caddy:2
    command: [sh, /etc/caddy/run-caddy]
    restart: unless-stopped
    environment:
      PRECAST_QA_URL: ${PRECAST_QA_URL}
      PRECAST_QA_TLS: ${PRECAST_QA_TLS:-}
      PUBLISHED_PORT: ${PRECAST_QA_PORT:-443}
    ports: ["80:80", "${PRECAST_QA_PORT:-443}:${PRECAST_QA_PORT:-443}"]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - ./run-caddy:/etc/caddy/run-caddy:ro
      - certificates:/data
    depends_on: [web]

volumes:
  data:
  backups:
  postgres:
  certificates:
