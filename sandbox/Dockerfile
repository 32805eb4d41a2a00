# The sandbox image for hosts other than Linux, which imports its own interpreter instead.
# The worker and the toolkits are mounted when a container starts.
ARG BASE_IMAGE=python:3.11-slim
FROM ${BASE_IMAGE}
ARG PACKAGES="numpy numba"
RUN python -m pip install --no-cache-dir ${PACKAGES}
ARG SCIPY=scipy
COPY worker/blas.py /blas.py
RUN python -m pip install --no-cache-dir --no-deps --target /scipy ${SCIPY} && python /blas.py /scipy
