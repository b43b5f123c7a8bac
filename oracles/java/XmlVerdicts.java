// Gives the verdicts of Xerces or jing on a batch of files, so that one JVM serves a whole run.
//
// Each line of the input is "schema<TAB>path", or "payload<TAB>path" for a document to check against the last schema.
// Each line of the output is "valid", or "invalid<TAB>message". Only local files are read.
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.w3c.dom.ls.LSResourceResolver;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

public class XmlVerdicts {
  private static final List<String> errors = new ArrayList<>();

  private static final DefaultHandler COLLECTOR = new DefaultHandler() {
    @Override
    public void error(SAXParseException error) {
      errors.add(error.getMessage());
    }
  };

  private static final LSResourceResolver LOCAL_ONLY = (type, namespace, publicId, systemId, base) -> {
    URI address = systemId == null ? null : URI.create(base).resolve(systemId.replace(" ", "%20"));
    if (address != null && (!"file".equals(address.getScheme()) || address.getAuthority() != null)) {
      throw new IllegalArgumentException("Not a local file: " + systemId);
    }
    return null;
  };

  private static SchemaFactory factoryFor(String tool, String path) throws Exception {
    if (tool.equals("xerces")) {
      // Through this interface, Xerces applies all the constraints on schemas by default.
      return create("org.apache.xerces.jaxp.validation.XMLSchemaFactory");
    }
    String syntax = path.endsWith(".rnc") ? "Compact" : "XML";
    return create("com.thaiopensource.relaxng.jaxp." + syntax + "SyntaxSchemaFactory");
  }

  private static SchemaFactory create(String className) throws Exception {
    SchemaFactory factory = (SchemaFactory) Class.forName(className).getConstructor().newInstance();
    factory.setErrorHandler(COLLECTOR);
    factory.setResourceResolver(LOCAL_ONLY);
    return factory;
  }

  public static void main(String[] arguments) throws Exception {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    Schema schema = null;
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] request = line.split("\t", 2);
      StreamSource source = new StreamSource(new File(request[1]));
      errors.clear();
      try {
        if (request[0].equals("schema")) {
          schema = null;
          schema = factoryFor(arguments[0], request[1]).newSchema(source);
        } else {
          Validator validator = schema.newValidator();
          validator.setErrorHandler(COLLECTOR);
          validator.setResourceResolver(LOCAL_ONLY);
          validator.validate(source);
        }
      } catch (Exception | StackOverflowError failure) {
        errors.add(String.valueOf(failure));
      }
      System.out.println(errors.isEmpty() ? "valid" : "invalid\t" + errors.get(0).replaceAll("\\s+", " "));
    }
  }
}
