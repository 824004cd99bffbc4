using System.Text;
using System.Xml;

namespace DslMesh;

/// <summary>XML that is the same on every system, and in which any name stays text.</summary>
internal static class XmlText
{
    public static XmlWriter Writer(Stream stream) =>
        XmlWriter.Create(
            stream, new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" });

    /// <summary>Replaces the characters that XML cannot hold even when escaped.</summary>
    public static string Legal(string text) => string.Concat(
        text.EnumerateRunes()
        .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune));

    public static void Start(this XmlWriter xml, string element, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        xml.WriteStartElement(element);
        foreach ((string name, object value) in attributes)
        {
            xml.WriteAttributeString(name, Legal(Invariant($"{value}")));
        }
    }
}
