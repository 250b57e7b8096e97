#pragma once

#include "tests/support/support.h"

namespace fogscope::test {

/// Reads a file of the shared cases' devices.
inline Recording readLabCase(const std::string& name, const ReadOptions& options = {})
{
    return readRecording(catalog().readers, shared("cases/devices/" + name), options);
}

/// Reads a text from a file whose name says nothing of its format.
inline Recording readLabText(const std::string& text, const ReadOptions& options = {})
{
    const Scratch scratch;
    return readRecording(catalog().readers, scratch.write("take.txt", text), options);
}

inline std::vector<Channel> forcesAlong(const Recording& recording, Axis axis)
{
    std::vector<Channel> forces = recording.streams.at(0).channels;
    std::erase_if(forces,
                  [&](const Channel& one) { return one.role.quantity != Quantity::Force || one.role.axis != axis; });
    return forces;
}

/// A folder with the recordings that make_lab_files.py writes and describes.
class LabFiles : public Scratch {
public:
    LabFiles()
    {
        runPython("import runpy; sys.argv = sys.argv[1:]; runpy.run_path(sys.argv[0], run_name='__main__'); print(0)",
                  {sample("../support/make_lab_files.py"), path()});
    }

    Recording read(const std::string& name, const ReadOptions& options = {}) const
    {
        return readRecording(catalog().readers, path() / name, options);
    }
};

} // namespace fogscope::test
