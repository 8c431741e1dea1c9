FROM node:24-slim AS build
WORKDIR /source
COPY . .
RUN npm run build && npm pack --ignore-scripts --pack-destination /tmp

FROM node:24-slim
WORKDIR /opt/pitwall
COPY --from=build /tmp/pitwall-*.tgz /tmp/
# A server reads no CAN bus, so it does without the optional module that needs a compiler.
RUN npm install --prefix . --omit=optional --no-audit --no-fund /tmp/pitwall-*.tgz
RUN install -d -o node -g node /data /broker
ENV PATH=/opt/pitwall/node_modules/.bin:$PATH PITWALL_SERVER_HOST=0.0.0.0 PITWALL_SERVER_DATA=/data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 8080 1883
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PITWALL_SERVER_PORT ?? 8080}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["pitwall"]
CMD ["server"]
