# Stock Flink with Triadic's package in /opt/triadic. From the repository's root:
#   docker build -f docker/Dockerfile -t triadic:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -Dmaven.test.skip -pl pipeline/dist -am package && \
    mkdir /opt/triadic && \
    tar -xzf pipeline/dist/target/triadic-*.tar.gz --strip-components=1 -C /opt/triadic

FROM flink:2.2-java17
COPY --from=build /opt/triadic /opt/triadic
COPY --chmod=755 docker/submit-job /opt/triadic/bin/
ENV PATH=/opt/triadic/bin:$PATH
# A new volume takes its owner from the folder that it covers.
USER root
RUN install -d -o flink -g flink /data /data/savepoints
USER flink
