using System.Runtime.InteropServices;
using System.Text;

namespace DslMesh.Tests;

public class MshRefusalTests : TestFiles
{
    [Theory]
    [InlineData("1 1 3 4", "1 1 3 44", "line 20", "element 13", "node 44", "missing")]
    [InlineData("3 1 1 0", "3 1 nan 0", "line 13", "node 3", "not finite")]
    [InlineData("3 1 1 0", "3 1 1e999 0", "line 13", "not finite")]
    [InlineData("3 1 1 0", "3 1 -inf 0", "line 13", "finite")]
    [InlineData("3 1 1 0", "3 1 1,5 0", "line 13", "decimal point", "'1,5'")]
    [InlineData("3 1 1 0", "3 1 1", "line 13", "too few")]
    [InlineData("3 1 1 0", "2 1 1 0", "line 13", "node 2", "twice")]
    [InlineData("1 1 2 3\n", "1 1 2\n", "line 19", "too few")]
    [InlineData("1 1 2 3\n", "1 1 2 3 4\n", "line 19", "too many")]
    [InlineData("4 0 1 0", "4 0.3 0.3 0", "element 13 (line 20)", "flat")]
    [InlineData("1 1 3 4", "1 1 3 3", "element 13 (line 20)", "flat")]
    [InlineData("1 1 3 4", "1 3 2 1", "element 13 (line 20)", "element 12 (line 19)", "repeated")]
    [InlineData("4 0 1 0", "4 2 1 0", "element 12", "element 13", "overlap")]
    [InlineData("4 0 1 0", "4 0 1 0.2", "element 13 (line 20)", "curved")]
    [InlineData("13 2 2 7 1 1 3 4", "13 5 2 7 1 1 2 3 4 1 2 3 4", "line 20", "element 13", "hexahedron")]
    [InlineData("13 2 2 7 1 1 3 4", "13 6 2 7 1 1 2 3 4 1 2", "line 20", "prism")]
    [InlineData("13 2 2 7 1 1 3 4", "13 999 2 7 1 1 3 4", "line 20", "unknown type 999")]
    [InlineData("13 2 2 7 1 1 3 4", "13 3 2 7 1 1 2 4 3", "element 13 (line 20)", "cross")]
    [InlineData("$Nodes\n4", "$Nodes\n2000000000", "line 10", "2000000000 nodes", "cannot hold")]
    [InlineData("$Nodes\n4", "$Nodes\n-4", "line 10", "-4 nodes")]
    [InlineData("$Nodes\n4", "$Nodes\n5", "line 15", "holds less")]
    [InlineData("$Elements\n3", "$Elements\n2", "line 20", "holds more")]
    [InlineData("$Elements\n3", "$Elements\n99999999999999", "line 17", "cannot hold")]
    [InlineData("2.2 0 8", "4 0 8", "line 2", "version '4'", "4.1")]
    [InlineData("2.2 0 8", "2.2 1 8", "binary")]
    [InlineData("$MeshFormat", "solid part", "$MeshFormat")]
    [InlineData("3\n11 1 2 3 1 1 2\n12 2 2 7 1 1 2 3\n13 2 2 7 1 1 3 4", "1\n11 1 2 3 1 1 2", "no triangles", "Physical Surface")]
    public void NamesTheFileThePlaceAndTheCause(string from, string to, params string[] parts) =>
        AssertMentions(Refusal(Encoding.UTF8.GetBytes(Edited(Square22, from, to))), parts);

    [Theory]
    [InlineData("2 4 2 9", "2 400000000 2 9", "line 15", "cannot hold")]
    [InlineData("2 1 2 2\n", "2 1 2 400000000\n", "line 31", "cannot hold")]
    [InlineData("2 3 1 8", "2 4 1 8", "line 28", "announces 4 elements")]
    [InlineData("0 1 1 0\n5", "0 1 1 400000000\n5", "line 10", "cannot hold")]
    [InlineData("2 1 2 2\n", "3 1 5 2\n", "line 32", "element 1", "hexahedron")]
    public void ChecksTheCountsOfVersion4(string from, string to, params string[] parts) =>
        AssertMentions(Refusal(Encoding.UTF8.GetBytes(Edited(Square41, from, to))), parts);

    [Theory]
    [InlineData("2 0 1 2 3|2 0 1 3 4|2 0 1 3 6", "three cells", "element 3 (line 17)")]
    [InlineData("2 0 1 2 3|2 0 1 5 4|2 0 5 3 4", "node 5 at (0.5, 0.5) is a hanging node", "element 1 (line 15)")]
    public void NamesCellsThatDoNotFit(string elements, params string[] parts)
    {
        string[] nodes = ["0 0 0", "1 0 0", "1 1 0", "0 1 0", "0.5 0.5 0", "-1 3 0"];
        AssertMentions(Refusal(Encoding.UTF8.GetBytes(Msh22(nodes, elements.Split('|')))), parts);
    }

    [Theory]
    [InlineData(MshFormat.Text41)]
    [InlineData(MshFormat.Binary41)]
    [InlineData(MshFormat.Text22)]
    [InlineData(MshFormat.Binary22)]
    public void RefusesAFileCutOffAnywhere(MshFormat format)
    {
        byte[] whole = Written(Read(Square22), format);
        for (int length = "$MeshFormat".Length; length < whole.Length - 1; length++)
        {
            AssertMentions(Refusal(whole[..length]), "cut off");
        }
    }

    [Theory]
    [InlineData(MshFormat.Text41, 2)]
    [InlineData(MshFormat.Binary41, 3)]
    [InlineData(MshFormat.Text22, 3)]
    [InlineData(MshFormat.Binary22, 2)]
    public void AMutatedFileIsReadOrRefusedInLittleMemory(MshFormat format, int dimension)
    {
        byte[] original = Written(WithGroups(dimension).Refine([0]), format);
        var random = new Random((int)format);
        int accepted = 0;
        for (int trial = 0; trial < 1500; trial++)
        {
            byte[] bytes = Mutated(trial % 4 == 0 ? Mutated(original, random) : original, random);
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                Mesh mesh = Read(bytes);
                Assert.True(mesh.RefineUniformly(1).CellCount >= 2 * mesh.CellCount);
                accepted++;
            }
            catch (InvalidDataException error)
            {
                Assert.StartsWith("part.msh", error.Message, StringComparison.Ordinal);
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
        }

        Assert.InRange(accepted, 20, 1000);
    }

    [Theory]
    [InlineData(false, "element 7777 uses node 9999")]
    [InlineData(true, "element 7777 is flat")]
    public void NamesAnElementInTheMiddleOfABinaryBlock(bool repeatsANode, string cause)
    {
        // Each record is a tag and three nodes.
        byte[] bytes = Written(Domains.Square().RefineUniformly(3), MshFormat.Binary41);
        Span<long> record = MemoryMarshal.Cast<byte, long>(bytes.AsSpan(bytes.AsSpan().IndexOf("\n$EndElements"u8) - 320, 32));
        (record[0], record[3]) = (7777, repeatsANode ? record[2] : 9999);
        AssertMentions(Refusal(bytes), cause);

        record[0] = 55;
        AssertMentions(Refusal(bytes), cause.Replace("7777", "55", StringComparison.Ordinal));
    }

    private static byte[] Mutated(byte[] bytes, Random random)
    {
        string[] words = ["0", "-1", "3", "4", "15", "2147483647", "-2147483648", "99999999999999999999", "1e308", "1e-320",
            "nan", "$", "\n", "\""];
        int at = random.Next(bytes.Length), end = Math.Min(bytes.Length, at + random.Next(1, 9)),
            from = random.Next(bytes.Length);
        return random.Next(6) switch
        {
            0 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            1 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(3))), .. bytes[(at + 1)..]],
            2 => [.. bytes[..at], .. bytes[end..]],
            3 => [.. bytes[..at], .. Encoding.ASCII.GetBytes($" {words[random.Next(words.Length)]} "), .. bytes[(at + 1)..]],
            4 => [.. bytes[..at], .. Enumerable.Repeat(random.Next(2) == 0 ? (byte)0xFF : (byte)0x7F, end - at), .. bytes[end..]],
            _ => [.. bytes[..at], .. bytes[from..]],
        };
    }

    private string Refusal(byte[] bytes)
    {
        string message = Assert.Throws<InvalidDataException>(() => Read(bytes)).Message;
        Assert.StartsWith("part.msh", message, StringComparison.Ordinal);
        return message;
    }
}
