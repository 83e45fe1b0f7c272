# Builds the standalone archive, and puts it in an image that has no other Java. The image serves renders by default.
FROM maven:3-eclipse-temurin-25 AS build
WORKDIR /source
COPY . .
RUN mkdir /opt/lanelight && tar -xzf "$(scripts/build-standalone | tail -n 1)" --strip-components=1 -C /opt/lanelight

FROM debian:bookworm-slim
# Open CASCADE reads STEP and IGES files.
RUN apt-get update && apt-get install -y --no-install-recommends occt-draw libocct-draw-dev && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/lanelight /opt/lanelight
RUN useradd --create-home --uid 10001 lanelight
# Kubernetes can verify runAsNonRoot only if the user is a number.
USER 10001
WORKDIR /home/lanelight
EXPOSE 8080
ENTRYPOINT ["/opt/lanelight/bin/lanelight"]
CMD ["serve", "--host", "0.0.0.0"]
