# The shapes that the code reads as JSON trees, and so has no class for. Quarkus adds everything else.
openapi: 3.1.0
components:
  schemas:
    Geometry:
      description: >-
        A GeoJSON Point, Polygon or MultiPolygon. A request may also give a Feature or a collection
        of polygons.
      type: object
      required: [type]
      additionalProperties: true
      properties:
        type: {type: string}
        coordinates: {type: array, items: {}}
    Volume:
      description: An area between a floor and a ceiling. A Point needs radiusM.
      type: object
      required: [geometry]
      properties:
        geometry: {$ref: '#/components/schemas/Geometry'}
        radiusM: {type: number, format: double}
        floorM: {type: number, format: double}
        floorReference: {$ref: '#/components/schemas/HeightReference'}
        ceilingM: {type: number, format: double}
        ceilingReference: {$ref: '#/components/schemas/HeightReference'}
    HeightReference:
      description: Above the ground, which is the default, or above mean sea level.
      type: string
      enum: [agl, msl]
    ActivePeriod:
      type: object
      properties:
        from: {type: string, format: date-time}
        until: {type: string, format: date-time}
        weekly: {type: array, items: {$ref: '#/components/schemas/WeeklyHours'}}
    WeeklyHours:
      type: object
      properties:
        days: {type: array, items: {type: string, description: 'mon, tue, wed, thu, fri, sat or sun'}}
        start: {type: string, description: 'A time of day with its offset, such as 09:00+09:00'}
        end: {type: string, description: It may be on the next day}
    NewZone:
      type: object
      required: [name, volumes]
      properties:
        name: {type: string, maxLength: 200}
        volumes: {type: array, items: {$ref: '#/components/schemas/Volume'}}
        periods: {type: array, items: {$ref: '#/components/schemas/ActivePeriod'}, description: None means always}
        exempt: {type: array, items: {type: string}, description: Organisations' IDs}
    ZoneChange:
      description: What is absent stays as it is.
      type: object
      properties:
        name: {type: string, maxLength: 200}
        volumes: {type: array, items: {$ref: '#/components/schemas/Volume'}}
        periods: {type: array, items: {$ref: '#/components/schemas/ActivePeriod'}}
        exempt: {type: array, items: {type: string}}
    NewUserField:
      description: Some of the 19 user bits. One named battery is the battery's charge in per cent.
      type: object
      required: [name, offset, width]
      properties:
        name: {type: string, maxLength: 40}
        offset: {type: integer, format: int32, minimum: 0, maximum: 18}
        width: {type: integer, format: int32, minimum: 1, maximum: 19}
        scale: {type: number, format: double}
    AdminSettings:
      description: In a change, what is absent stays as it is, and null takes a value away.
      type: object
      properties:
        identificationDelayS: {type: integer, format: int32}
        retentionDays: {type: [integer, 'null'], format: int32}
        elevationTiles: {type: [string, 'null']}
        mapTiles: {type: [string, 'null']}
        mapCredit: {type: [string, 'null']}
        webhookDestinations: {type: array, items: {type: string}}
        mailDestinations: {type: array, items: {type: string}}
        pilotRetentionDays: {type: integer, format: int32}
        qnhHpa: {type: [number, 'null']}
        qnhUntil: {type: [string, 'null'], format: date-time}
    Acknowledgement:
      type: object
      properties:
        note: {type: string, maxLength: 1000}
    KafkaAccount:
      description: Only for a Kafka on which the server makes no accounts.
      type: object
      properties:
        kafkaUsername: {type: string}
        kafkaPassword: {type: string}
