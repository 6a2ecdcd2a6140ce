# Triadic under the Flink Kubernetes operator; see docs/cluster.md. Before applying it, name your
# image and topic, and create the secrets triadic-kafka and triadic-http.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: triadic-snapshots
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 50Gi
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: triadic
spec:
  image: triadic:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.15"
    execution.checkpointing.dir: file:///data/checkpoints
    execution.checkpointing.savepoint-dir: file:///data/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: file:///data/ha
    kubernetes.operator.savepoint.format.type: NATIVE
    # The job keeps the parallelism that it starts with; change job.parallelism to rescale.
    job.autoscaler.enabled: "false"
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
  jobManager:
    resource: {cpu: 1, memory: 2048m}
  taskManager:
    resource: {cpu: 2, memory: 4096m}
  podTemplate:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9249"
    spec:
      securityContext: {fsGroup: 9999}
      containers:
        - name: flink-main-container
          volumeMounts:
            - {name: snapshots, mountPath: /data}
            - {name: kafka, mountPath: /etc/triadic, readOnly: true}
      volumes:
        - name: snapshots
          persistentVolumeClaim: {claimName: triadic-snapshots}
        - name: kafka
          secret: {secretName: triadic-kafka}
  job:
    jarURI: local:///opt/triadic/triadic-job.jar
    args:
      - --kafka-config=/etc/triadic/kafka.properties
      - --topic=edges
    parallelism: 2
    upgradeMode: savepoint
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: triadic-reconciler
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: triadic-reconciler}
  template:
    metadata:
      labels: {app: triadic-reconciler}
    spec:
      securityContext: {fsGroup: 9999}
      containers:
        - name: reconciler
          image: triadic:0.1.0
          command: [triadic]
          args:
            - reconcile
            - --flink-rest=http://triadic-rest:8081
            - --kafka-config=/etc/triadic/kafka.properties
            - --every=15m
          resources:
            limits: {memory: 4Gi}
          volumeMounts:
            - {name: snapshots, mountPath: /data}
            - {name: kafka, mountPath: /etc/triadic, readOnly: true}
      volumes:
        - name: snapshots
          persistentVolumeClaim: {claimName: triadic-snapshots}
        - name: kafka
          secret: {secretName: triadic-kafka}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: triadic-http
spec:
  selector:
    matchLabels: {app: triadic-http}
  template:
    metadata:
      labels: {app: triadic-http}
    spec:
      containers:
        - name: http
          image: triadic:0.1.0
          command: [triadic]
          args:
            - serve
            - --kafka-config=/etc/triadic/kafka.properties
            - --http-host=0.0.0.0
          env:
            - name: TRIADIC_HTTP_TOKEN
              valueFrom:
                secretKeyRef: {name: triadic-http, key: token}
          readinessProbe:
            httpGet: {path: /health, port: 8080}
          resources:
            limits: {memory: 2Gi}
          volumeMounts:
            - {name: kafka, mountPath: /etc/triadic, readOnly: true}
      volumes:
        - name: kafka
          secret: {secretName: triadic-kafka}
---
apiVersion: v1
kind: Service
metadata:
  name: triadic-http
spec:
  selector: {app: triadic-http}
  ports:
    - port: 8080
