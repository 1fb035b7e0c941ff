package dev.tracemalloc.internal.file;

/** The field numbers of pprof's {@code profile.proto}, and the names that snapshots add to it. */
final class Pprof {
  static final int SAMPLE_TYPE = 1;
  static final int SAMPLE = 2;
  static final int MAPPING = 3;
  static final int LOCATION = 4;
  static final int FUNCTION = 5;
  static final int STRING = 6;
  static final int TIME_NANOS = 9;
  static final int PERIOD_TYPE = 11;
  static final int PERIOD = 12;
  static final int COMMENT = 13;
  static final int DEFAULT_SAMPLE_TYPE = 14;

  static final int ID = 1;
  static final int VALUE_TYPE_NAME = 1;
  static final int VALUE_TYPE_UNIT = 2;
  static final int SAMPLE_LOCATIONS = 1;
  static final int SAMPLE_VALUES = 2;
  static final int SAMPLE_LABEL = 3;
  static final int LABEL_KEY = 1;
  static final int LABEL_TEXT = 2;
  static final int LABEL_NUMBER = 3;
  static final int MAPPING_HAS_FUNCTIONS = 7;
  static final int MAPPING_HAS_FILENAMES = 8;
  static final int MAPPING_HAS_LINES = 9;
  static final int LOCATION_MAPPING = 2;
  static final int LOCATION_LINE = 4;
  static final int LINE_FUNCTION = 1;
  static final int LINE_NUMBER = 2;
  static final int FUNCTION_NAME = 2;
  static final int FUNCTION_SYSTEM_NAME = 3;
  static final int FUNCTION_FILENAME = 4;

  static final int VERSION = 1;
  static final String VERSION_PREFIX = "#tracemalloc format=";

  static final String ALLOC_OBJECTS = "alloc_objects";
  static final String ALLOC_SPACE = "alloc_space";
  static final String INUSE_OBJECTS = "inuse_objects";
  static final String INUSE_SPACE = "inuse_space";

  static final String TYPE = "type";
  static final String LABEL = "label";
  static final String DOMAIN = "domain";
  static final String OBJECT_SIZE = "bytes";
  static final String TOTAL_FRAMES = "total_frames";
  static final String RESOURCE = "resource";
  static final String RESOURCE_ALLOC_OBJECTS = "resource_alloc_objects";
  static final String RESOURCE_ALLOC_SPACE = "resource_alloc_space";
  static final String RESOURCE_INUSE_OBJECTS = "resource_inuse_objects";
  static final String RESOURCE_INUSE_SPACE = "resource_inuse_space";
  static final String HOLDER = "holder";
  static final String AGE = "age_ms_plus_1";
  static final String OWN_LOCATION = "own_location";
  static final String KIND = "kind";

  private Pprof() {}
}
