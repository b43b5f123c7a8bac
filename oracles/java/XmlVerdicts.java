// Gives the verdicts of Xerces or jing on a batch of files, so that one JVM serves a whole run.
//
// Each line of the input is "schema<TAB>path", or "payload<TAB>path" for a document to check against the last schema.
// Each line of the output is "valid", or "invalid<TAB>message". Only local files are read.
import com.thaiopensource.util.PropertyMapBuilder;
import com.thaiopensource.validate.ValidateProperty;
import com.thaiopensource.validate.ValidationDriver;
import com.thaiopensource.validate.prop.rng.RngProperty;
import com.thaiopensource.validate.rng.CompactSchemaReader;
import com.thaiopensource.validate.rng.SAXSchemaReader;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.w3c.dom.ls.LSResourceResolver;
import org.xml.sax.InputSource;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

public class XmlVerdicts {
  private static final List<String> errors = new ArrayList<>();

  private static void requireLocal(String address) {
    if (address == null || address.matches("file:(/|///)[^/].*") || address.matches("[\\w.][^:]*")) return;
    throw new IllegalArgumentException("Not a local file: " + address);
  }

  private static final DefaultHandler HANDLER = new DefaultHandler() {
    @Override
    public void error(SAXParseException error) {
      errors.add(error.getMessage());
    }

    @Override
    public InputSource resolveEntity(String publicId, String systemId) {
      requireLocal(systemId);
      return null;
    }
  };

  private static final LSResourceResolver RESOLVER = (type, namespace, publicId, systemId, base) -> {
    requireLocal(systemId);
    return null;
  };

  private interface Tool {
    void load(File schema) throws Exception;

    void validate(File payload) throws Exception;
  }

  /** Through `SchemaFactory`, which applies all the constraints on schemas by default. */
  private static class Xerces implements Tool {
    private Schema schema;

    public void load(File file) throws Exception {
      SchemaFactory factory = new XMLSchemaFactory();
      factory.setErrorHandler(HANDLER);
      factory.setResourceResolver(RESOLVER);
      schema = factory.newSchema(file);
    }

    public void validate(File payload) throws Exception {
      Validator validator = schema.newValidator();
      validator.setErrorHandler(HANDLER);
      validator.setResourceResolver(RESOLVER);
      validator.validate(new StreamSource(payload));
    }
  }

  /** As its command runs it, which checks IDs. */
  private static class Jing implements Tool {
    private ValidationDriver driver;

    public void load(File file) throws Exception {
      PropertyMapBuilder properties = new PropertyMapBuilder();
      properties.put(ValidateProperty.ERROR_HANDLER, HANDLER);
      properties.put(ValidateProperty.ENTITY_RESOLVER, HANDLER);
      RngProperty.CHECK_ID_IDREF.add(properties);
      boolean isCompact = file.getName().endsWith(".rnc");
      var reader = isCompact ? CompactSchemaReader.getInstance() : SAXSchemaReader.getInstance();
      driver = new ValidationDriver(properties.toPropertyMap(), reader);
      if (!driver.loadSchema(ValidationDriver.fileInputSource(file))) errors.add("The schema is refused.");
    }

    public void validate(File payload) throws Exception {
      if (!driver.validate(ValidationDriver.fileInputSource(payload))) errors.add("The payload is refused.");
    }
  }

  public static void main(String[] arguments) throws Exception {
    Tool tool = arguments[0].equals("xerces") ? new Xerces() : new Jing();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] request = line.split("\t", 2);
      errors.clear();
      try {
        if (request[0].equals("schema")) tool.load(new File(request[1]));
        else tool.validate(new File(request[1]));
      } catch (Exception | StackOverflowError failure) {
        errors.add(String.valueOf(failure));
      }
      System.out.println(errors.isEmpty() ? "valid" : "invalid\t" + errors.get(0).replaceAll("\\s+", " "));
    }
  }
}
