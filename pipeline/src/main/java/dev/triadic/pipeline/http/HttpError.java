package dev.triadic.pipeline.http;

/** Ends a request with a status and a reason for the caller. */
final class HttpError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final int status;

  HttpError(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }
}
