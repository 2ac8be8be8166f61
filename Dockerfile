FROM python:3.12-slim

WORKDIR /src
COPY requirements.txt .
RUN python -m venv /opt/isorisk && /opt/isorisk/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/isorisk/bin/pip install --no-cache-dir --no-deps .

RUN useradd --system --create-home isorisk
USER isorisk
WORKDIR /home/isorisk
ENV PATH=/opt/isorisk/bin:$PATH

EXPOSE 8050
CMD ["isorisk", "serve", "--host", "0.0.0.0", "--port", "8050", "--workers", "2", "--no-browser"]
