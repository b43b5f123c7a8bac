/** Of WSDL 1.1 and 2.0, whose documents hold schemas. */
export const WSDL_NAMESPACES: readonly string[] = ['http://schemas.xmlsoap.org/wsdl/', 'http://www.w3.org/ns/wsdl'];

export const isWsdl = ({ namespace }: { readonly namespace: string }): boolean => WSDL_NAMESPACES.includes(namespace);
