FROM python:@PYTHON@-slim-bookworm
WORKDIR /site
COPY . .
RUN sha256sum --check macdonald.db.sha256 \
 && pip install --no-cache-dir --requirement requirements.txt \
 && chmod -R a+rX .
USER nobody
ENV MACDONALD_HOST=0.0.0.0
EXPOSE 8001
CMD ["sh", "start.sh"]
