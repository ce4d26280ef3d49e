# Build from the repository's root: docker build -f deploy/Dockerfile -t precast-qa .
ARG BASE_IMAGE=python:3.11-slim
FROM $BASE_IMAGE AS build
# For a mirror of the Python package index. pip ignores it when it is empty.
ARG PIP_INDEX_URL
WORKDIR /source
RUN python -m venv /opt/precast-qa
ENV PATH=/opt/precast-qa/bin:$PATH
COPY deploy/requirements deploy/requirements
RUN pip install --no-cache-dir --no-deps --require-hashes \
    -r deploy/requirements/base.txt -r deploy/requirements/formats.txt -r deploy/requirements/production.txt
COPY . .
RUN pip install --no-cache-dir --no-deps --no-build-isolation . \
    && pip uninstall --yes editables hatchling polib zhplot

FROM $BASE_IMAGE
RUN useradd --system --uid 10001 precast-qa && install -d -o precast-qa -m 700 /data /backups
COPY --from=build /opt/precast-qa /opt/precast-qa
ENV PATH=/opt/precast-qa/bin:$PATH PRECAST_QA_DATA_DIR=/data
USER precast-qa
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["precast-qa"]
CMD ["serve", "--host", "0.0.0.0"]
